import { fuzz, KiB, sampleBytes, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';
import { PART, send, setUp } from './set-up.js';

const whole = sampleBytes(PART + 3 * KiB);

test('an upload with a damaged record is refused, or stores no other bytes than were sent', () =>
  fuzz(80, async (dice) => {
    const { uploads, store, files } = setUp();
    const bytes = dice.below(10) ? whole.subarray(0, 3 * KiB) : whole;
    const { id } = await uploads.create('file', { size: dice.pick([bytes.length, undefined]) });
    const sent = bytes.length - KiB;
    await send(uploads, id, bytes.subarray(0, sent), sent - KiB);

    const records = store.of(id);
    const name = dice.pick([...records.keys()]);
    records.set(name, dice.mutate(records.get(name), [...records.values()]));

    await unlessRefused(() => uploads.status(id));
    const read = await unlessRefused(async () => {
      await uploads.append(id, sent, bytes.subarray(sent));
      return (await files.get((await uploads.complete(id)).key)).bytes();
    });
    if (read) expect(read.length === bytes.length && read.every((byte, at) => byte === bytes[at])).toBe(true);
    await unlessRefused(() => uploads.abort(id));
  }));
