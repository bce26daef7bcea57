// What a step is, and what can go wrong at one.
//
// `start(atStep)` reports each step by name, and lets what `atStep` returns take its place. A fault may say which steps
// it `strikes`, and at which later ones it `recurs`. `needsSweep` names the only faults that may leave something behind.

import blocking from 'node:fs';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { callbackify } from 'node:util';
import { faults } from '@acs/testkit/server';
import { onTestFinished } from 'vitest';

export const onRepeats = (step, struck) => step === struck;
const changes = (step) => !/^(GET|HEAD) /.test(step);
const hasReplyBody = (step) => !/^(HEAD|DELETE|PUT) /.test(step) || step.includes('Copy');

/** Lets the server act, and runs `action` as it starts to answer. */
function onAnswer(response, next, action) {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (...head) => {
    action();
    return writeHead(...head);
  };
  return next();
}

/** Lets the server act and send the start of its body, but no more, and runs `action` when that has had time to arrive. */
function midway(response, next, action) {
  const write = response.write.bind(response);
  function stall(chunk = '') {
    // A pipeline destroys a response that does not end, which would cut the body that is meant to stall.
    Object.assign(response, { write: () => true, end() {}, destroy() {} });
    if (chunk.length > 1) write(Buffer.from(chunk).subarray(0, chunk.length / 2));
    setTimeout(action, 3);
    return true;
  }
  Object.assign(response, { write: stall, end: stall });
  return next();
}

/** Each HTTP request to `server` is a step. `throttle` is how its service says to slow down. */
export function requestsTo(server, throttle) {
  const plain =
    (fault) =>
    (_abort, ...call) =>
      fault(...call);
  const lose = (_abort, request, response, next) => onAnswer(response, next, () => request.socket.resetAndDestroy());
  const kinds = {
    'a refusal': { inject: plain(faults.answer(403)), recurs: onRepeats },
    'throttling that lasts': { inject: plain(throttle), recurs: onRepeats },
    'a reset': { inject: plain(faults.reset) },
    'a lost reply': { inject: lose, acts: true, strikes: changes },
    'a reply that is lost each time': { inject: lose, acts: true, strikes: changes, recurs: onRepeats },
    'a cut body': {
      inject: (_abort, { socket }, response, next) => midway(response, next, () => socket.end()),
      acts: true,
      strikes: hasReplyBody,
    },
    'a hang, then an abort': { inject: (abort, request) => request.resume().on('end', abort) },
    'a stalled body, then an abort': {
      inject: (abort, _request, response, next) => midway(response, next, abort),
      acts: true,
      strikes: hasReplyBody,
    },
    'an abort': { inject: (abort, _request, response, next) => onAnswer(response, next, abort), acts: true },
  };
  return {
    faults: kinds,
    start(atStep) {
      server.reset();
      server.fail((request, response, next) => {
        const action = request.headers['x-amz-target'] ?? request.method;
        const fault = atStep(`${action} ${request.url}`);
        return fault ? fault(request, response, next) : next();
      });
      return server.reset;
    },
    held: () => Array(server.busy()).fill('a request'),
    needsSweep(step, { acts, recurs }) {
      const namesUpload = /^POST .*\?uploads/.test(step);
      const cleansUp = /^DELETE |^GET .*prefix=\.acs%2Fscratch/.test(step);
      return (namesUpload && acts) || (cleansUp && recurs);
    },
  };
}

const failure = (code) => Object.assign(new Error(`${code}: the stand-in disk failed`), { code });
const takesSpace = (step) => /^(mkdir|create|writev|link|rename|sync) /.test(step);

/**
 * A stand-in for a full or failing disk, until the test ends: each call of node:fs that waits is a step. The files are
 * real. To be quick, it does the work with blocking calls and flushes nothing.
 */
export function diskCalls() {
  const opened = new Map();
  let report = null;
  async function step(name, path, act, args) {
    const fault = report?.(`${name} ${path}`);
    const real = async (...given) => act(...given);
    return fault ? fault(real, args) : real(...args);
  }
  const originals = Object.entries(fs).filter(([name]) => `${name}Sync` in blocking);
  for (const [name] of originals) fs[name] = (...args) => step(name, args[0], blocking[`${name}Sync`], args);

  const onDescriptor =
    (name, act) =>
    (fd, ...args) =>
      step(name, opened.get(fd), (...given) => act(fd, ...given), args);
  function open(path, ...how) {
    const fd = blocking.openSync(path, ...how);
    opened.set(fd, path);
    return fd;
  }
  const withCallbacks = {
    open: (...args) => step(/^w/.test(args[1]) ? 'create' : 'open', args[0], open, args),
    read: onDescriptor('read', blocking.readSync),
    writev: onDescriptor('writev', blocking.writevSync),
    fstat: onDescriptor('stat', blocking.fstatSync),
    ftruncate: onDescriptor('truncate', blocking.ftruncateSync),
    futimes: onDescriptor('utimes', blocking.futimesSync),
    fsync: onDescriptor('sync', () => {}),
    async close(fd) {
      const path = opened.get(fd);
      // The system releases a descriptor even when closing it fails.
      opened.delete(fd);
      blocking.closeSync(fd);
      await step('close', path, () => {}, []);
    },
  };
  const realCallbacks = Object.fromEntries(Object.keys(withCallbacks).map((name) => [name, blocking[name]]));
  const { native } = blocking.realpath;
  for (const [name, act] of Object.entries(withCallbacks)) blocking[name] = callbackify(act);
  blocking.realpath.native = callbackify((path) => step('realpath', path, blocking.realpathSync.native, [path]));
  syncBuiltinESMExports();
  onTestFinished(() => {
    Object.assign(fs, Object.fromEntries(originals));
    Object.assign(blocking, realCallbacks);
    blocking.realpath.native = native;
    syncBuiltinESMExports();
  });

  const kinds = {
    EIO: { inject: () => Promise.reject(failure('EIO')) },
    'EIO after acting': {
      strikes: (step) => /^(mkdir|link|rename|rm|rmdir) /.test(step),
      inject: (_abort, real, args) => real(...args).then(() => Promise.reject(failure('EIO'))),
    },
    'a disk that stays full': {
      strikes: takesSpace,
      recurs: takesSpace,
      inject: () => Promise.reject(failure('ENOSPC')),
    },
    'a short write': {
      strikes: (step) => step.startsWith('writev '),
      inject: (_abort, real, [[chunk]]) => real([chunk.subarray(0, Math.ceil(chunk.length / 2))]),
    },
    'a short read': {
      strikes: (step) => step.startsWith('read '),
      inject: (_abort, real, [bytes, at, length, position]) => real(bytes, at, Math.ceil(length / 2), position),
    },
    'an abort': {
      inject(abort, real, args) {
        abort();
        return real(...args);
      },
    },
  };
  return {
    faults: kinds,
    start(atStep) {
      report = atStep;
      return () => {
        report = null;
      };
    },
    held: () => Array.from(opened, () => 'a file descriptor'),
    // Removing a record takes a rename or a lock, for which a full disk has no room.
    needsSweep: (_step, { recurs }, leftover) => recurs && /^(the record|.acs.fs.attributes)/.test(leftover),
  };
}
