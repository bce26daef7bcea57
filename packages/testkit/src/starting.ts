// What starting any server for a test needs.

import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

/** Waits for a step of a server's start, and stops the server if that fails. */
export function stoppingOnError<T>(stop: () => Promise<unknown>, step: Promise<T>): Promise<T> {
  return step.catch(async (error: unknown) => {
    await stop();
    throw error;
  });
}

/** Waits for the line with which a program says that it listens, and discards the rest of its output. */
export async function waitForLine(program: string, output: Readable, pattern: RegExp): Promise<RegExpExecArray> {
  let line = '';
  for await (line of createInterface(output)) {
    const match = pattern.exec(line);
    if (!match) continue;
    output.resume();
    return match;
  }
  throw new Error(`${program} ended before it listened: ${line}`);
}

/** The environment variables that give the AWS SDK a dummy key, and keep it from looking for another. */
export const awsEnv = (key: { accessKeyId: string; secretAccessKey: string }): Record<string, string> => ({
  AWS_REGION: 'us-east-1',
  AWS_ACCESS_KEY_ID: key.accessKeyId,
  AWS_SECRET_ACCESS_KEY: key.secretAccessKey,
  AWS_EC2_METADATA_DISABLED: 'true',
});
