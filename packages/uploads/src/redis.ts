/**
 * Keeps the state of unfinished uploads in Redis, for several servers.
 *
 * @module
 */

import { abortable, ignore, randomId } from '@acs/crypto/internal';
import { checkClient } from '@acs/format/errors';
import type { Cancellable } from '@acs/storage/driver';
import type { Cluster, Redis } from 'ioredis';
import type { UploadStore } from './types.js';

/** Options of `redisStore`. */
export interface RedisStoreOptions {
  /** Your ioredis client. It stays yours to close. */
  client: Redis | Cluster;
  /** What every key starts with: `acs:uploads:` by default. */
  prefix?: string;
}

// After a reconnect, ioredis sends an unanswered command again. By then the record may have changed once more, so a
// swap that is applied leaves a mark, KEYS[2], by which its repeat knows. ARGV is the name, next and expected, if any.
const SWAP = `
if redis.call('EXISTS', KEYS[2]) == 1 then return 1 end
if redis.call('HGET', KEYS[1], ARGV[1]) ~= (ARGV[3] or false) then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
redis.call('SET', KEYS[2], '', 'EX', 3600)
return 1`;

/**
 * Keeps unfinished uploads in Redis, a hash for each, so that any of several servers can carry one on.
 *
 * @example
 * ```ts
 * const uploads = createUploads({ storage: files, store: redisStore({ client: new Redis(url) }) });
 * ```
 */
export function redisStore(options: RedisStoreOptions): UploadStore {
  checkClient(options?.client, 'hgetBuffer', 'an ioredis client, as in redisStore({ client: new Redis() })');
  const { client, prefix = 'acs:uploads:' } = options;
  // The braces put an upload's hash and its marks in one slot of a cluster, and hex keeps an id's own braces out.
  const keyOf = (id: string): string => `${prefix}{${Buffer.from(id).toString('hex')}}`;

  return {
    async get(id, name, call) {
      const record = await send(call, () => client.hgetBuffer(keyOf(id), name));
      return record ? new Uint8Array(record.buffer, record.byteOffset, record.length) : undefined;
    },
    async swap(id, name, expected, next, call) {
      const mark = `${keyOf(id)}:${randomId()}`;
      const values = (expected ? [next, expected] : [next]).map((bytes) => Buffer.from(bytes));
      const applied = Number(await send(call, () => client.eval(SWAP, 2, keyOf(id), mark, name, ...values))) === 1;
      // An answered command is never repeated. If this fails, the mark expires.
      if (applied) client.del(mark).catch(ignore);
      return applied;
    },
    names: (id, call) => send(call, () => client.hkeys(keyOf(id))),
    async remove(id, names, call) {
      if (names.length > 0) await send(call, () => client.hdel(keyOf(id), ...names));
    },
    async *ids(call) {
      // ioredis adds its own `keyPrefix` to keys, but not to patterns.
      const start = `${client.options.keyPrefix ?? ''}${prefix}`;
      const pattern = `${start.replace(/[\\*?[\]]/g, '\\$&')}{*}`;
      // A cluster does not know its nodes until it has connected.
      await send(call, () => client.ping());
      for (const node of 'nodes' in client ? client.nodes('master') : [client]) {
        let cursor = '0';
        do {
          const [next, keys] = await send(call, () => node.scan(cursor, 'MATCH', pattern, 'COUNT', 1000));
          for (const key of keys) {
            const hex = /^\{([\da-f]+)\}$/.exec(key.slice(start.length))?.[1];
            if (hex) yield Buffer.from(hex, 'hex').toString();
          }
          cursor = next;
        } while (cursor !== '0');
      }
    },
  };
}

async function send<T>({ signal }: Cancellable, command: () => Promise<T>): Promise<T> {
  signal?.throwIfAborted();
  return abortable(command(), signal);
}
