// Injectors, as injectors.ts describes them, whose steps are the calls of a client.

import { onRepeats } from './injectors.js';

/** `step` runs `act`, or the fault that is due, which is given `act` and `more`. */
function calls(faults) {
  let report = null;
  return {
    faults,
    step(name, act, ...more) {
      const fault = report?.(name);
      return fault ? fault(act, ...more) : act();
    },
    start(atStep) {
      report = atStep;
      return () => {
        report = null;
      };
    },
    held: () => [],
    needsSweep: () => false,
  };
}

const failing = (message) => () => Promise.reject(new Error(message));

/** For calls that take no signal. */
const aborts = {
  'a hang, then an abort': { inject: (abort) => new Promise(() => setImmediate(abort)) },
  'an abort': { inject: (abort, act) => act().finally(abort) },
};

/** Each call of an upload store that `wrap` was given is a step, as each is a round trip to a database. */
export function storeCalls() {
  const down = failing('The connection was reset.');
  const injector = calls({
    'a reset': { inject: down },
    'a lost reply': { inject: (_abort, act) => act().then(down) },
    'a hang, then an abort': {
      inject(abort, _act, { signal }) {
        setImmediate(abort);
        return new Promise((_, reject) =>
          signal.addEventListener('abort', () => reject(signal.reason), { once: true }),
        );
      },
    },
    'an abort': { inject: (abort, act, { signal }) => act().finally(() => abort() ?? signal.throwIfAborted()) },
  });
  function wrap(store) {
    const stepping =
      (name) =>
      async (...args) => {
        args.at(-1).signal?.throwIfAborted();
        const step = `${name} ${typeof args[1] === 'string' ? args[1] : ''}`;
        return injector.step(step, () => store[name](...args), args.at(-1));
      };
    return {
      ...store,
      ...Object.fromEntries(['get', 'swap', 'names', 'remove'].map((name) => [name, stepping(name)])),
    };
  }
  return { ...injector, wrap };
}

/** Each command of an ioredis client is a step. Its connection really breaks, but error replies are stand-ins. */
export function redisCommands(client) {
  const injector = calls({
    'a full server': { inject: failing('OOM command not allowed'), strikes: (step) => step === 'eval' },
    'a refusal': { inject: failing('NOPERM') },
    'a reset': {
      inject(_abort, act) {
        client.stream.destroy();
        return act();
      },
    },
    'a lost reply': {
      inject(_abort, act) {
        const { stream } = client;
        stream.removeAllListeners('data').once('data', () => stream.destroy());
        return act();
      },
    },
    ...aborts,
  });
  for (const name of ['hgetBuffer', 'eval', 'del', 'hkeys', 'hdel']) {
    const send = client[name].bind(client);
    client[name] = (...args) => injector.step(name, () => send(...args));
  }
  return injector;
}

/** Each call of an R2 binding is a step. `bucket` takes the binding's place, and `uploads` are its unfinished ones. */
export function bindingCalls(binding) {
  const lost = failing('Network connection lost.');
  const reads = (step) => step === 'get';
  const bodies = new Set();
  const uploads = new Set();

  /** The object with the first chunk of its body, and then whatever `rest` does. */
  async function interrupted(act, rest) {
    const object = await act();
    const reader = object.body.getReader();
    const { value } = await reader.read();
    await reader.cancel();
    const start = (controller) => controller.enqueue(value.subarray(0, value.length / 2));
    return { ...object, body: watched({ start, pull: rest }) };
  }

  /** A body that counts as held until it has ended, failed or been cancelled. */
  function watched({ start, pull, cancel }) {
    const release = () => bodies.delete(body);
    const body = new ReadableStream(
      {
        start,
        pull: (controller) =>
          pull(controller).then(
            (done) => done && release() && controller.close(),
            (error) => release() && controller.error(error),
          ),
        cancel: () => release() && cancel?.(),
      },
      { highWaterMark: 0 },
    );
    bodies.add(body);
    return body;
  }

  async function get(...args) {
    const found = await binding.get(...args);
    if (!found?.body) return found;
    const { key, size, etag, uploaded, httpMetadata, customMetadata } = found;
    const reader = found.body.getReader();
    async function pull(controller) {
      const { done, value } = await reader.read();
      if (!done) controller.enqueue(value);
      return done;
    }
    const body = watched({ pull, cancel: () => reader.cancel() });
    return { key, size, etag, uploaded, httpMetadata, customMetadata, body };
  }

  async function createMultipartUpload(...args) {
    const { uploadId } = await binding.createMultipartUpload(...args);
    uploads.add(uploadId);
    return { uploadId };
  }

  const injector = calls({
    'a refusal': { inject: failing('Access denied. (10003)'), recurs: onRepeats },
    'throttling that lasts': { inject: failing('Reduce your request rate. (10058)'), recurs: onRepeats },
    'a reset': { inject: lost },
    'a lost reply': {
      strikes: (step) => !reads(step),
      // An upload whose id never arrives is empty, and is left to the bucket's lifecycle rule: a binding cannot list it.
      inject: (_abort, act) =>
        act()
          .then((reply) => uploads.delete(reply?.uploadId))
          .then(lost),
    },
    'a cut body': { inject: (_abort, act) => interrupted(act, lost), strikes: reads },
    'a stalled body, then an abort': {
      inject: (abort, act) => interrupted(act, () => aborts['a hang, then an abort'].inject(abort)),
      strikes: reads,
    },
    ...aborts,
  });
  const stepping = (methods) =>
    Object.fromEntries(
      Object.entries(methods).map(([name, act]) => [name, (...args) => injector.step(name, () => act(...args))]),
    );
  const bucket = {
    ...stepping({
      ...Object.fromEntries(
        ['head', 'put', 'delete', 'list'].map((name) => [name, (...args) => binding[name](...args)]),
      ),
      get,
      createMultipartUpload,
    }),
    resumeMultipartUpload(key, id) {
      const upload = binding.resumeMultipartUpload(key, id);
      const ended = (result) => {
        uploads.delete(id);
        return result;
      };
      return stepping({
        uploadPart: (...args) => upload.uploadPart(...args),
        complete: (parts) => upload.complete(parts).then(ended),
        abort: () => upload.abort().then(ended),
      });
    },
  };
  return { ...injector, bucket, uploads, held: () => Array.from(bodies, () => 'a body') };
}

/** Each call that the stand-in for Cloud KMS gives to `intercept` is a step. */
export function grpcCalls() {
  const hanging = new Set();
  const answering =
    (code) =>
    (_abort, _act, { refuse }) =>
      refuse(code);
  const injector = calls({
    'a refusal': { inject: answering('PERMISSION_DENIED'), recurs: onRepeats },
    'throttling that lasts': { inject: answering('RESOURCE_EXHAUSTED'), recurs: onRepeats },
    'an outage': { inject: answering('UNAVAILABLE') },
    'a hang, then an abort': {
      inject(abort, _act, call) {
        hanging.add(call);
        call.onCancelled(() => hanging.delete(call));
        abort();
      },
    },
    'an abort': { inject: (abort, act) => abort() ?? act() },
  });
  return {
    ...injector,
    intercept: (call) => injector.step(call.method, call.answer, call),
    held: () => Array.from(hanging, () => 'a call'),
  };
}
