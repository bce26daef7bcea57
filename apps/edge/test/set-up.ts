import { newSecret, startLocally } from '../src/local.js';
import { filesOf, linksOf } from '../src/worker.js';

export const secrets = { MASTER_KEY: newSecret(), LINK_SECRETS: `1:${newSecret()}` };

// Workerd logs each failure that these tests cause.
export const quiet = { handleRuntimeStdio: (...streams) => streams.map((stream) => stream.resume()) };

/** Starts a Worker for signed links, with what Node needs to write its files and sign its links. */
export async function startSigned(options = {}) {
  const { env, url, stop } = await startLocally(secrets, options);
  return { files: filesOf(env), links: linksOf(env, url), bucket: env.BUCKET, stop };
}
