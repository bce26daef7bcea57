import { openAsBlob, writeFileSync } from 'node:fs';
import { open, upload } from '@acs/direct/client';
import { codeOf, failureOf, flip, readAll, sleep, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { faults } from '@acs/testkit/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isPart, isPresigned, large, newResumeStore, small, standIn } from './set-up.js';

const minute = { expiresInSeconds: 60 };

describe('upload', () => {
  test('reports progress up to the whole size, also for an empty file', async () => {
    const { start } = await standIn();
    for (const bytes of [large, new Uint8Array(0)]) {
      const seen = [];
      await upload(await start('a', bytes), new Blob([bytes]), { onProgress: (progress) => seen.push(progress) });
      expect(seen).toEqual(seen.toSorted((a, b) => a.loaded - b.loaded));
      expect([seen.length, seen.at(-1)]).toEqual([bytes.length ? 3 : 1, { loaded: bytes.length, total: bytes.length }]);
    }
  });

  test('keeps to its concurrency, and ends its requests when it is aborted', async () => {
    const { server, start, partsSent } = await standIn();
    const controller = new AbortController();
    server.fail(faults.hang, { when: isPart() });
    const sending = failureOf(
      upload(await start('a', large), new Blob([large]), { concurrency: 2, signal: controller.signal }),
    );
    await until(() => partsSent().length === 2);
    controller.abort();
    expect(await sending).toBe(controller.signal.reason);
    await until(() => server.busy() === 0);
    expect(partsSent().sort()).toEqual([1, 3]);
  });

  test('shares one renewal among its parts, and refuses a ticket of another upload', async () => {
    const { direct, server, start } = await standIn();
    const ticket = await start('a', large, { expiresInSeconds: 7 });
    server.fail(faults.answer(403), { when: ({ url }) => url.searchParams.get('X-Amz-Expires') === '7' });
    const error = await failureOf(upload(ticket, new Blob([large])));
    expect(error).toMatchObject({ code: 'storage_failed', option: 'renew', retryable: false });
    expect(error.message).not.toMatch(/http|Signature/);
    expect(await codeOf(upload(ticket, new Blob([large]), { renew: () => start('a', large) }))).toBe(
      'invalid_argument',
    );
    const renew = vi.fn(() => direct.resumeUpload(ticket.id));
    await upload(ticket, new Blob([large]), { renew });
    expect(renew).toHaveBeenCalledTimes(1);
  });

  test('renews when an expired URL gets no answer, as on R2, and gives up on a bucket that never answers', async () => {
    const { direct, server, start, partsSent } = await standIn();
    const ticket = await start('a', small, { expiresInSeconds: 7 });
    server.fail(faults.reset, { when: ({ url }) => url.searchParams.get('X-Amz-Expires') === '7' });
    await upload({ ...ticket, expiresAt: 0 }, new Blob([small]), { renew: () => direct.resumeUpload(ticket.id) });
    expect(partsSent()).toEqual([1, 1]);
    const offline = () => Promise.reject(new TypeError('Failed to fetch'));
    expect(await failureOf(upload(ticket, new Blob([small]), { renew: offline }))).toMatchObject({
      retryable: true,
      message: expect.stringContaining('CORS'),
    });
    expect(partsSent().length).toBe(8);
  });

  test('works with a resume store that is full or holds nonsense, and puts no key in it', async () => {
    const { direct, start, holds } = await standIn();
    const written = [];
    const setItem = (_, text) => {
      written.push(text);
      throw new Error('Full.');
    };
    for (const text of ['{', 'null', '[1]']) {
      const ticket = await start('a', large);
      await upload(ticket, new Blob([large]), { resumeStore: { getItem: () => text, setItem } });
      await direct.finishUpload(ticket.id);
      expect([await holds('a', large), written.length > 0, written.join().includes(ticket.dataKey)]).toEqual([
        true,
        true,
        false,
      ]);
    }
  });

  test('reads a file whose stream cannot reuse a buffer, as in Safari', async () => {
    const { store, holds } = await standIn();
    const { stream } = Blob.prototype;
    const plain = vi.spyOn(Blob.prototype, 'stream').mockImplementation(function () {
      return stream.call(this).pipeThrough(new TransformStream());
    });
    await store('a', large).finally(() => plain.mockRestore());
    expect(await holds('a', large)).toBe(true);
  });

  test('fails if the file changes on disk, or onProgress throws', async () => {
    const { start } = await standIn();
    const path = `${temporaryFolder()}/a`;
    writeFileSync(path, small);
    const blob = await openAsBlob(path);
    writeFileSync(path, large);
    const ticket = await start('a', small);
    expect(await codeOf(upload(ticket, blob))).toBe('conflict');
    const onProgress = () => JSON.parse('{');
    expect(
      await failureOf(upload(ticket, new Blob([small]), { onProgress, resumeStore: newResumeStore() })),
    ).toBeInstanceOf(SyntaxError);
  });

  test('names a mistake in its arguments, and sends nothing', async () => {
    const { direct, files, start, partsSent } = await standIn();
    const [ticket, other, blob] = [await start('a', small), await start('b', small), new Blob([small])];
    await files.put('c', small);
    const pass = await direct.startDownload('c', minute);
    const wrong = [
      undefined,
      JSON.stringify(ticket),
      { error: 'No.' },
      pass,
      { ...ticket, dataKey: other.dataKey },
      { ...ticket, urlStart: 'data:' },
    ];
    for (const given of wrong) expect(await codeOf(upload(given, blob))).toBe('invalid_argument');
    for (const options of [null, { onProgress: 5 }, { renew: ticket }])
      expect(await codeOf(upload(ticket, blob, options))).toBe('invalid_argument');
    expect([
      await codeOf(upload(ticket, small)),
      await codeOf(upload(ticket, blob, { concurrency: 0 })),
      await codeOf(open(ticket)),
      await codeOf(open({ ...pass, size: 1 })),
      await codeOf(upload({ ...ticket, version: 2 }, blob)),
      partsSent(),
    ]).toEqual(['invalid_argument', 'invalid_argument', 'invalid_argument', 'invalid_argument', 'unsupported', []]);
  });
});

describe('open', () => {
  test('fetches only the segments of a range, and releases nothing that was changed', async () => {
    const { direct, files, server, state } = await standIn();
    await files.put('a', large);
    const file = await open(await direct.startDownload('a', minute));
    server.reset();
    expect(await readAll(file.read({ offset: 6_000_000, length: 10 }))).toEqual(large.slice(6_000_000, 6_000_010));
    expect([server.requests.length, server.traffic().sent < 270_000]).toEqual([1, true]);
    const entry = state.objects.get('a');
    entry.chunks = [flip(Buffer.concat(entry.chunks), 6_000_000)];
    expect(await codeOf(readAll(file.read({ offset: 6_000_000, length: 10 })))).toBe('authentication_failed');
    expect(await codeOf(file.read({ offset: large.length + 1 }))).toBe('range_not_satisfiable');
  });

  test('goes on where a download has stalled', async () => {
    const { direct, files, server } = await standIn();
    await files.put('a', small);
    const file = await open(await direct.startDownload('a', minute));
    server.fail((_, response) => response.writeHead(206).flushHeaders(), { when: isPresigned, times: 1 });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    const reading = readAll(file.read());
    await until(() => server.busy() === 1);
    await sleep(100);
    vi.advanceTimersByTime(60_000);
    expect(await reading).toEqual(small);
  });

  test('frees the connection when a read is cancelled or aborted', async () => {
    const { direct, files, server } = await standIn();
    await files.put('a', Buffer.concat([large, large, large]));
    const controller = new AbortController();
    const file = await open(await direct.startDownload('a', minute), { signal: controller.signal });
    await (await file.read()).cancel();
    await until(() => server.busy() === 0);
    server.fail(() => controller.abort(), { when: isPresigned });
    expect(await failureOf(file.read())).toBe(controller.signal.reason);
    await until(() => server.busy() === 0);
  });
});
