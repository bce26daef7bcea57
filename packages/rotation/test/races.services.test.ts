import { rotate } from '@acs/rotation';
import { r2Driver } from '@acs/storage-r2';
import { toArray } from '@acs/testkit';
import { startWorker } from '@acs/testkit/workerd';
import { afterAll, describe, expect, test } from 'vitest';
import { textOf } from './set-up.js';
import { newPrefix, onAzure, onGcs, onS3 } from './stand-ins.js';
import { fresh, on, small } from './stores.js';

const worker = await startWorker({ source: 'export default {}', r2Buckets: ['BUCKET'] });
afterAll(() => worker.stop());

const binding = await worker.miniflare.getR2Bucket('BUCKET');
let beforeCall: (() => unknown) | undefined;
const onR2 = {
  name: "miniflare's R2",
  driver: r2Driver({
    bucket: new Proxy(binding, {
      get:
        (_, method) =>
        (...call) =>
          Promise.resolve(beforeCall?.()).then(() => binding[method](...call)),
    }),
  }),
  interrupt(number, action) {
    let seen = 0;
    beforeCall = () => ++seen === number && action();
  },
};

describe.each([onS3, onGcs, onAzure, onR2])('a race on $name', ({ driver, interrupt, remember, large }) => {
  const races = [
    { task: rotate, header: 'inline', body: small },
    { task: rotate, header: 'metadata', body: small },
    { task: fresh, header: 'inline', body: small },
    ...(large ? [{ task: rotate, header: 'inline', body: large }] : []),
  ].map((race) => ({ ...race, name: `${race.task.name}, ${race.header}, ${race.body.length} bytes` }));

  test.each(races)('is lost to a write or a delete before any request: $name', async ({ task, header, body }) => {
    const { before, during } = on(driver, header);
    const key = `${newPrefix()}a`;
    await before.put(key, body);
    const restore = remember?.(key) ?? (() => before.put(key, body));
    for (const deletes of [false, true]) {
      let number = 0;
      for (let raced = true; raced; await restore()) {
        raced = false;
        interrupt(++number, () => {
          raced = true;
          return deletes ? before.delete(key) : before.put(key, 'the winner');
        });
        const report = await task(during, { only: [key] });
        interrupt(0, () => {});
        expect(report.failed).toBe(0);
        if (raced && deletes) expect(await during.exists(key)).toBe(false);
        else if (raced) expect(await textOf(during, key)).toBe('the winner');
      }
      expect(number).toBeGreaterThan(2);
    }
  });

  test.each(['inline', 'metadata'])('loses nothing when it runs free, with the header %s', async (header) => {
    const { before, during } = on(driver, header);
    const prefix = newPrefix();
    const keys = ['a', 'b', 'c'].map((name) => prefix + name);
    for (const key of keys) await before.put(key, 'first');
    let writing = true;
    async function change(task) {
      const onResult = ({ error }) => expect(error?.code ?? 'conflict').toBe('conflict');
      while (writing) await task(during, { prefix, force: true, onResult });
    }
    async function write(key) {
      for (let round = 0; round < 3; round++) {
        await before.delete(key);
        expect(await during.exists(key)).toBe(false);
        for (const text of [`${round} begins`, `${round} ends`]) {
          await before.put(key, text);
          expect(await textOf(during, key)).toBe(text);
        }
      }
    }
    const writers = Promise.all(keys.map(write)).finally(() => {
      writing = false;
    });
    await Promise.all([writers, change(rotate), change(fresh)]);
    await before.delete(keys[0]);
    expect((await rotate(during, { prefix })).failed).toBe(0);
    expect((await toArray(during.list({ prefix }))).map(({ key }) => key)).toEqual(keys.slice(1));
    for (const key of keys.slice(1)) expect(await textOf(on(driver).after, key)).toBe('2 ends');
  });
});
