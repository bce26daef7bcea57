// A run's record in Redis. An object key is held from when it is listed until its result is counted. A job only names
// a batch in this record, so it is safe to deliver a job more than once.

import { AcsError } from '@acs/crypto';
import { randomId } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import { settingsOf } from '@acs/storage/internal';
import type { Queue, RedisClient } from 'bullmq';
import { SCRIPTS } from './scripts.js';
import { checkTask, type Result, type Task } from './task.js';

/** All that a job holds. */
export interface BatchJob {
  run: string;
  batch: number;
}

/** A run at one moment. */
export interface Run {
  id: string;
  task: Task;
  /** The prefix of the storage that was listed, without which the run's object keys would name other objects. */
  storagePrefix: string;
  /** The last object that was listed. */
  cursor: string | undefined;
  batches: number;
  listed: number;
  /** Whether the first listing has ended. An audit then lists again. */
  listedOnce: boolean;
  listingEnded: boolean;
  done: number;
  finished: boolean;
  /** Results that differ only in key and size, each kind with its number and the sum of its sizes. */
  kinds: { result: Result; objects: number }[];
}

/** The lists that a run keeps: its failures, and for an audit, the store's doubts and fingerprints of what was listed. */
const LISTS = ['failed', 'doubts', 'seen'] as const;
type ListName = (typeof LISTS)[number];

const PAGE_SIZE = 1000;
const clientsWithScripts = new WeakSet<RedisClient>();

/** Throws unless `files` has the prefix of the storage that the run began on. */
export function checkSamePrefix({ storagePrefix }: Run, files: Storage): void {
  const { prefix } = settingsOf(files);
  if (prefix === storagePrefix) return;
  throw new AcsError(
    'invalid_argument',
    `The run is for a storage whose prefix is ${quote(storagePrefix)}, and this one's is ${quote(prefix)}. Use the same one.`,
  );
}

/** Reads and updates the record of a queue's run. */
export class RunRecord {
  readonly #queue: Queue;
  readonly #redis: RedisClient;

  private constructor(queue: Queue, redis: RedisClient) {
    this.#queue = queue;
    this.#redis = redis;
  }

  static async of(queue: Queue): Promise<RunRecord> {
    const redis = await queue?.getBackend?.().client;
    if (!redis) throw new AcsError('invalid_argument', 'queue must be a Queue of BullMQ 6, on Redis.');
    if (!clientsWithScripts.has(redis)) {
      for (const [name, lua] of Object.entries(SCRIPTS)) redis.defineCommand(`acs_${name}`, { numberOfKeys: 4, lua });
      clientsWithScripts.add(redis);
    }
    return new RunRecord(queue, redis);
  }

  async find(): Promise<Run | undefined> {
    const fields = await this.#redis.hgetall(this.#key('run'));
    const { id, task, cursor, storagePrefix = '' } = fields;
    if (!id || !task) return undefined;
    const kinds = Object.keys(fields).flatMap((field) => {
      const kind = /^objects (.*)/s.exec(field)?.[1];
      if (!kind) return [];
      const result: Result = { ...JSON.parse(kind), storedSize: Number(fields[`bytes ${kind}`]) };
      return { result, objects: Number(fields[field]) };
    });
    const batches = Number(fields.batches ?? 0);
    const listed = Number(fields.listed ?? 0);
    const done = kinds.reduce((sum, { objects }) => sum + objects, 0);
    const listingEnded = fields.listing === 'ended';
    const finished = listingEnded && done === listed;
    const progress = { cursor, batches, listed, listedOnce: 'listing' in fields, listingEnded, done, finished };
    return { id, task: checkTask(JSON.parse(task)), storagePrefix, ...progress, kinds };
  }

  async read(): Promise<Run> {
    const run = await this.find();
    if (run) return run;
    throw new AcsError('not_found', `The queue ${quote(this.#queue.name)} has no run. Start one with enqueueRun.`);
  }

  /** Starts a run unless the queue has one, and returns the queue's run. */
  async begin(task: Task, files: Storage): Promise<Run> {
    await this.#call('begin', { run: randomId() }, [JSON.stringify(task), settingsOf(files).prefix]);
    return this.read();
  }

  async set(run: string, field: 'rate' | 'listing', value: string | number): Promise<void> {
    await this.#call('set', { run }, [field, value]);
  }

  async open(job: BatchJob, keys: string[]): Promise<void> {
    await this.#call('open', job, [job.batch, ...keys]);
  }

  /** The batches that have objects yet to be counted. */
  async openBatches(run: string): Promise<BatchJob[]> {
    return (await this.#redis.smembers(this.#key('open'))).map((batch) => ({ run, batch: Number(batch) }));
  }

  pending({ batch }: BatchJob): Promise<string[]> {
    return this.#redis.smembers(this.#key(`batch-${batch}`));
  }

  /** Reserves a start time under the rate limit, and returns the milliseconds until then. */
  reserveStart(job: BatchJob): Promise<number> {
    return this.#call('turn', job, []);
  }

  /** Counts a result, and returns whether it was the object's first. If so, `failure` is stored too. */
  async countResult(job: BatchJob, result: Result, failure = ''): Promise<boolean> {
    // The kind is the result without what differs for each object.
    const { key, storedSize, error: _error, ...kind } = { storedSize: 0, error: undefined, ...result };
    const values = [job.batch, key, JSON.stringify(kind), storedSize, failure];
    return (await this.#call('settle', job, values)) === 1;
  }

  async append(run: string, list: ListName, text: string): Promise<void> {
    await this.#call('keep', { run }, [text], list);
  }

  async *readList(list: ListName): AsyncGenerator<string> {
    for (let start = 0; ; start += PAGE_SIZE) {
      const page = await this.#redis.lrange(this.#key(list), start, start + PAGE_SIZE - 1);
      yield* page;
      if (page.length < PAGE_SIZE) return;
    }
  }

  async clear(open: BatchJob[]): Promise<void> {
    const names = ['run', 'open', ...LISTS, ...open.map(({ batch }) => `batch-${batch}`)];
    await this.#redis.del(...names.map((name) => this.#key(name)));
  }

  async #call(
    script: keyof typeof SCRIPTS,
    { run, batch }: { run: string; batch?: number },
    values: (string | number)[],
    list: ListName = 'failed',
  ): Promise<number> {
    const keys = ['run', 'open', `batch-${batch}`, list].map((name) => this.#key(name));
    const answer = Number(await this.#redis.runCommand(`acs_${script}`, [...keys, run, ...values.map(String)]));
    if (answer >= 0) return answer;
    throw new AcsError('conflict', 'The run was cleared, or another producer is listing for it.');
  }

  #key(name: string): string {
    return this.#queue.toKey(`acs:${name}`);
  }
}
