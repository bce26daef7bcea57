import { fuzz, KiB, sampleBytes, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';
import { PART, send, setUp } from './set-up.js';

const text = (bytes) => new TextDecoder().decode(bytes);
const whole = sampleBytes(PART + 3 * KiB);

/** Damage to JSON that leaves it JSON, and so gets past the parser. */
function withOtherField(dice, record) {
  const state = JSON.parse(text(record));
  const holder = dice.below(4) ? state : state.upload;
  const name = dice.pick(Object.keys(holder));
  const near = typeof holder[name] === 'string' ? dice.mutate(holder[name]) : holder[name] + dice.pick([-1, 1]);
  holder[name] = dice.pick([near, near, undefined, null, 0, -1, 0.5, 2 ** 53, '', '1', [], {}, true]);
  dice.inputs.push(`${name}: ${JSON.stringify(holder[name])}`);
  return new TextEncoder().encode(JSON.stringify(state));
}

test.each([2, 1])(
  'an upload of version %i with a damaged record is refused, or stores no other bytes than were sent',
  (format) =>
    fuzz(120, async (dice) => {
      const { uploads, store, files } = setUp({ format });
      const bytes = dice.below(10) ? whole.subarray(0, 3 * KiB) : whole;
      const { id } = await uploads.create('file', { size: dice.pick([bytes.length, undefined]) });
      const sent = bytes.length - KiB;
      await send(uploads, id, bytes.subarray(0, sent), sent - KiB);

      const records = store.of(id);
      if (dice.below(2)) records.set('state', withOtherField(dice, records.get('state')));
      else {
        const name = dice.pick([...records.keys()]);
        records.set(name, dice.mutate(records.get(name), [...records.values()]));
      }

      await unlessRefused(() => uploads.status(id));
      const read = await unlessRefused(async () => {
        await uploads.append(id, sent, bytes.subarray(sent));
        return (await files.get((await uploads.complete(id)).key)).bytes();
      });
      if (read) expect(read.length === bytes.length && read.every((byte, at) => byte === bytes[at])).toBe(true);
      await unlessRefused(() => uploads.abort(id));
    }),
);

test.each([undefined, -1, 0])('a state whose segmentsPerPart is %s is refused', async (segmentsPerPart) => {
  const { uploads, store } = setUp();
  const { id } = await uploads.create('file');
  const state = { ...JSON.parse(text(store.of(id).get('state'))), segmentsPerPart };
  store.of(id).set('state', new TextEncoder().encode(JSON.stringify(state)));
  await expect(uploads.append(id, 0, 'a')).rejects.toMatchObject({ code: 'invalid_format' });
});
