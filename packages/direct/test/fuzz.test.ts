import { open, upload } from '@acs/direct/client';
import { fuzz, readAll, unlessRefused } from '@acs/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { small, standIn } from './set-up.js';

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Changes a message's text, or the type of one of its fields. */
function mutate(dice, message) {
  if (dice.below(2)) return parsed(dice.mutate(JSON.stringify(message)));
  return {
    ...message,
    [dice.pick(Object.keys(message))]: dice.pick([null, undefined, -1, 0, 1.5, 2 ** 53, '', 'a', [], [1], {}, true]),
  };
}

test('a changed ticket or pass is used or refused with a code, and never gives other bytes', async () => {
  const { direct, files, start, stored } = await standIn();
  await files.put('a', small);
  const [ticket, pass, object] = [
    await start('b', small),
    await direct.startDownload('a', { expiresInSeconds: 60 }),
    await stored('a'),
  ];
  // A changed URL may name any host, so nothing is really sent.
  vi.stubGlobal('fetch', async (_, { method, headers }) => {
    const [first, last] = headers.range?.match(/\d+/g).map(Number) ?? [];
    if (method === 'PUT') return new Response('');
    return first < object.length
      ? new Response(object.subarray(first, last + 1), { status: 206 })
      : new Response('', { status: 416 });
  });
  onTestFinished(() => vi.unstubAllGlobals());
  await fuzz(300, async (dice) => {
    await unlessRefused(() => upload(mutate(dice, ticket), new Blob([small])));
    const bytes = await unlessRefused(async () => readAll((await open(mutate(dice, pass))).read()));
    expect(bytes ?? small).toEqual(small);
  });
});

test('a changed record is refused with a code, or gives the same ticket', async () => {
  const { direct, state, start } = await standIn();
  const ticket = await start('a', small);
  const [entry] = state.objects.values();
  const record = JSON.parse(Buffer.concat(entry.chunks));
  const termsOf = ({ size, dataKey, urlStart }) => [size, dataKey, new URL(urlStart).searchParams.get('uploadId')];
  await fuzz(150, async (dice) => {
    const changed = mutate(dice, record);
    entry.chunks = [Buffer.from(typeof changed === 'string' ? changed : JSON.stringify(changed))];
    expect(termsOf((await unlessRefused(() => direct.resumeUpload(ticket.id))) ?? ticket)).toEqual(termsOf(ticket));
  });
});
