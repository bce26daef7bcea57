// The Lua scripts that update a run's record atomically. KEYS are the run, its open batches, one batch's objects, and
// a list to append to. ARGV[1] is the run's id, so that a job left over from a cleared run cannot change the next.

const SAME_RUN = `if redis.call('HGET', KEYS[1], 'id') ~= ARGV[1] then return -1 end`;

/** Each script by name. It returns -1 if the run was cleared, or another producer is ahead. */
export const SCRIPTS = {
  /** Takes a task and the storage's prefix. A run that is there already keeps its own. */
  begin: `
    if redis.call('EXISTS', KEYS[1]) == 1 then return 1 end
    redis.call('HSET', KEYS[1], 'id', ARGV[1], 'task', ARGV[2], 'storagePrefix', ARGV[3])
    return 1`,

  /** Takes a field of the run and its value. */
  set: `${SAME_RUN}
    return redis.call('HSET', KEYS[1], ARGV[2], ARGV[3])`,

  /** Takes a batch's number and objects, and moves the listing's cursor past them. */
  open: `${SAME_RUN}
    if (redis.call('HGET', KEYS[1], 'batches') or '0') ~= ARGV[2] then return -1 end
    redis.call('SADD', KEYS[3], unpack(ARGV, 3))
    redis.call('SADD', KEYS[2], ARGV[2])
    redis.call('HSET', KEYS[1], 'cursor', ARGV[#ARGV])
    redis.call('HINCRBY', KEYS[1], 'batches', 1)
    return redis.call('HINCRBY', KEYS[1], 'listed', #ARGV - 2)`,

  /** Takes a batch's number, an object, its kind of result, its size and a text to keep. Only the first call counts. */
  settle: `${SAME_RUN}
    if redis.call('SREM', KEYS[3], ARGV[3]) == 0 then return 0 end
    if redis.call('EXISTS', KEYS[3]) == 0 then redis.call('SREM', KEYS[2], ARGV[2]) end
    redis.call('HINCRBY', KEYS[1], 'objects ' .. ARGV[4], 1)
    redis.call('HINCRBY', KEYS[1], 'bytes ' .. ARGV[4], ARGV[5])
    if ARGV[6] ~= '' then redis.call('RPUSH', KEYS[4], ARGV[6]) end
    return 1`,

  /** Takes a text to keep. */
  keep: `${SAME_RUN}
    return redis.call('RPUSH', KEYS[4], ARGV[2])`,

  /** Reserves the next start time under the rate limit, by Redis's clock, and returns the milliseconds until it. */
  turn: `${SAME_RUN}
    local rate = tonumber(redis.call('HGET', KEYS[1], 'rate'))
    if not rate then return 0 end
    local time = redis.call('TIME')
    local now = time[1] * 1e6 + time[2]
    local turn = math.max(now, tonumber(redis.call('HGET', KEYS[1], 'nextTurn')) or 0)
    redis.call('HSET', KEYS[1], 'nextTurn', string.format('%.0f', turn + 1e6 / rate))
    return math.floor((turn - now) / 1000)`,
};
