import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fsDriver } from '@acs/storage-fs';
import { codeOf, KiB, MiB, sampleBytes, sleep, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { fsStore } from '@acs/uploads/fs';
import { redisStore } from '@acs/uploads/redis';
import { uploadStoreChecks } from '@acs/uploads/testing';
import { tusOptions } from '@acs/uploads/tus';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openStore, send, setUp } from './set-up.js';

describe('the disk store', () => {
  for (const { name, run } of uploadStoreChecks({ store: () => fsStore({ root: temporaryFolder() }) })) test(name, run);

  test('is swept of temporary files that are older than any live upload', async () => {
    const root = temporaryFolder();
    const staging = join(root, '.acs/fs/staging');
    for (const name of ['old', 'recent']) mkdirSync(join(staging, name), { recursive: true });
    utimesSync(join(staging, 'old'), 1, 1);
    expect(await setUp({ store: fsStore({ root }) }).uploads.sweep()).toBe(0);
    expect(readdirSync(staging)).toEqual(['recent']);
  });

  test('with files on disk and 64 KiB chunks, writes at most three times the file', async () => {
    const [driver, store] = [fsDriver({ root: temporaryFolder() }), fsStore({ root: temporaryFolder() })];
    const { uploads, holds } = setUp({ driver, store });
    const [records, parts] = [vi.spyOn(store, 'swap'), vi.spyOn(driver.multipart, 'writePart')];
    const bytes = sampleBytes(2 * MiB + 5);
    const { id } = await uploads.create('file', { size: bytes.length });
    await send(uploads, id, bytes, 64 * KiB);
    await uploads.complete(id);
    const total = (spy, argument) => spy.mock.calls.reduce((sum, call) => sum + call[argument].length, 0);
    const joined = (await driver.stat('file', {})).size;
    expect(total(records, 3) + total(parts, 2) + joined).toBeLessThanOrEqual(3 * bytes.length);
    expect(await holds('file', bytes)).toBe(true);
  });
});

test('a store refuses to be made without its folder or client', async () => {
  for (const make of [fsStore, redisStore]) expect(await codeOf(() => make({}))).toBe('invalid_argument');
});

describe('the lock', () => {
  async function twoServers() {
    const { uploads, store, driver } = setUp();
    const link = { ...store };
    const { id } = await uploads.create('file');
    const lockOf = (server) => tusOptions(server).locker.newLock(id);
    return { link, first: lockOf(setUp({ driver, store: link }).uploads), second: lockOf(uploads) };
  }
  const { signal } = new AbortController();

  test('keeps a second request waiting, and asks the first to stop', async () => {
    const { first, second } = await twoServers();
    const [stop, entered] = [vi.fn(), vi.fn()];
    await first.lock(signal, stop);
    const waiting = second.lock(signal, vi.fn()).then(entered);
    await until(() => stop.mock.calls.length > 0);
    expect(entered).not.toHaveBeenCalled();
    await first.unlock();
    await waiting;
    await second.unlock();
  });

  test('is taken from a dead holder, whose request is stopped if it comes back', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const { link, first, second } = await twoServers();
    const [stop, entered] = [vi.fn(), vi.fn()];
    await first.lock(signal, stop);
    const { get } = link;
    link.get = () => Promise.reject(new Error('Unreachable.'));
    const waiting = second.lock(signal, vi.fn()).then(entered);
    await sleep(200);
    expect(entered).not.toHaveBeenCalled();
    const clock = setInterval(() => vi.setSystemTime(Date.now() + 3000), 60);
    await waiting.finally(() => clearInterval(clock));
    expect(stop).not.toHaveBeenCalled();
    link.get = get;
    await until(() => stop.mock.calls.length > 0);
    await first.unlock();
    await second.unlock();
  });
});

describe('the published checks', () => {
  async function failures(change) {
    const store = () => {
      const sound = openStore();
      return { ...sound, ...change(sound) };
    };
    const results = await Promise.allSettled(uploadStoreChecks({ store }).map(({ run }) => run()));
    return results.filter(({ status }) => status === 'rejected').map(({ reason }) => reason.message);
  }
  const asText = (bytes) => bytes && new TextEncoder().encode(new TextDecoder().decode(bytes));

  test('pass a sound store', async () => expect(await failures(() => ({}))).toEqual([]));

  test.each([
    [
      'reads and then writes',
      'exactly one winner',
      (store) => ({
        async swap(id, name, expected, next) {
          if (String(await store.get(id, name)) !== String(expected)) return false;
          store.of(id).set(name, next);
          return true;
        },
      }),
    ],
    [
      'keeps records as text',
      'holds other bytes',
      (store) => ({ swap: (id, name, ...bytes) => store.swap(id, name, asText(bytes[0]), asText(bytes[1])) }),
    ],
    [
      'cuts records short',
      'all of its bytes',
      (store) => ({ get: async (id, name) => (await store.get(id, name))?.slice(0, 65_535) }),
    ],
    [
      'ignores the case of ids',
      'the record of',
      (store) =>
        Object.fromEntries(
          ['get', 'swap', 'names', 'remove'].map((name) => [
            name,
            (id, ...rest) => store[name](id.toLowerCase(), ...rest),
          ]),
        ),
    ],
    ['removes too much', 'the other record', (store) => ({ remove: async (id) => store.of(id).clear() })],
  ])('catch a store that %s', async (_, message, change) => {
    expect((await failures(change)).join()).toContain(message);
  });
});
