import { AcsError } from '@acs/crypto';
import { flip, join, pieces, readUntilError, sampleBytes, until, watchedStream } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { bytesOf, key, plaintext, setUp } from './set-up.js';

const size = plaintext.length;
const forms = {
  'version 2': [],
  'a header in metadata': [{}, { header: 'metadata' }],
  'framed version 1': [{ format: 1 }],
  plaintext: [{}, { encryptUploads: false, readPlaintext: true }],
};

for (const [form, options] of Object.entries(forms)) {
  describe(`serving ${form}`, () => {
    test('GET gives the file with its exact length, and HEAD the same headers', async () => {
      const { ask, etag } = await setUp(...options);
      const [got, head] = [await ask(), await ask({ range: 'bytes=0-0' }, { method: 'HEAD' })];
      expect(Object.fromEntries(got.headers)).toMatchObject({
        etag,
        'accept-ranges': 'bytes',
        'cache-control': 'private, no-cache, no-transform',
        'content-disposition': 'inline; filename="file.png"',
        'content-length': `${size}`,
        'content-type': 'image/png',
        'x-content-type-options': 'nosniff',
      });
      expect([got.status, await bytesOf(got)]).toEqual([200, plaintext]);
      expect([head.status, head.body, [...head.headers]]).toEqual([200, null, [...got.headers]]);
    });

    test('a range gives its slice', async () => {
      const { ask } = await setUp(...options);
      const cases = {
        '0-0': [0, 1],
        '1000-5000': [1000, 5001],
        '9000-': [9000, size],
        '-10': [size - 10, size],
        '-99999': [0, size],
        [`5-${'9'.repeat(30)}`]: [5, size],
      };
      for (const [range, [start, end]] of Object.entries(cases)) {
        const response = await ask({ range: `bytes=${range}` });
        const headers = ['content-range', 'content-length'].map((name) => response.headers.get(name));
        expect([response.status, ...headers]).toEqual([206, `bytes ${start}-${end - 1}/${size}`, `${end - start}`]);
        expect(await bytesOf(response)).toEqual(plaintext.subarray(start, end));
      }
    });
  });
}

async function statusOf(answer) {
  const response = await answer;
  await response.arrayBuffer();
  return response.status;
}

describe('ranges and conditions', () => {
  test('a range outside the file is 416, and one that makes no sense is ignored', async () => {
    const { ask, files } = await setUp();
    for (const range of [`bytes=${size}-`, 'bytes=-0', `bytes=${'9'.repeat(400)}-`]) {
      const response = await ask({ range });
      expect([response.status, response.headers.get('content-range')]).toEqual([416, `bytes */${size}`]);
    }
    for (const range of ['bytes=5-4', 'bytes=-', 'bytes=0-1,5-6', 'items=0-1', 'bytes=1e3-', ''])
      expect(await statusOf(ask({ range }))).toBe(200);
    await files.put('empty', '');
    const empty = (headers) => statusOf(ask(headers, { name: 'empty' }));
    expect([await empty({}), await empty({ range: 'bytes=0-' }), await empty({ range: 'bytes=-5' })]).toEqual([
      200, 416, 200,
    ]);
  });

  test('follow RFC 9110, in its order', async () => {
    const { ask, etag, info } = await setUp();
    const [date, past, range] = [info.lastModified.toUTCString(), 'Sun Nov  6 08:49:37 1994', 'bytes=0-0'];
    const cases = [
      [{ 'if-none-match': etag, range }, 304],
      [{ 'if-none-match': `"a,b", W/${etag}` }, 304],
      [{ 'if-none-match': '*' }, 304],
      [{ 'if-none-match': '"other"', 'if-modified-since': date }, 200],
      [{ 'if-modified-since': date }, 304],
      [{ 'if-modified-since': past }, 200],
      [{ 'if-modified-since': '3000' }, 200],
      [{ 'if-match': etag, 'if-unmodified-since': past }, 200],
      [{ 'if-match': `W/${etag}`, 'if-none-match': etag }, 412],
      [{ 'if-unmodified-since': past }, 412],
      [{ range, 'if-range': etag }, 206],
      [{ range, 'if-range': date }, 206],
      [{ range, 'if-range': `W/${etag}` }, 200],
      [{ range: 'bytes=-0', 'if-range': '"other"' }, 200],
    ];
    for (const [headers, status] of cases) expect([headers, await statusOf(ask(headers))]).toEqual([headers, status]);
  });
});

describe('uploaded content', () => {
  test('is an attachment unless it is safe to show, and never has the type of a script', async () => {
    const { ask, files } = await setUp();
    const binary = 'application/octet-stream';
    const cases = [
      ['text/plain; charset=utf-8', 'inline'],
      ['Video/MP4', 'inline'],
      ...['text/html', 'image/svg+xml', 'application/xhtml+xml', 'application/pdf'].map((type) => [type, 'attachment']),
      ...['image/png, text/html', 'image/png;a=b,text/html', 'text/javascript', 'text/css', 'png', undefined].map(
        (type) => [type, 'attachment', binary],
      ),
    ];
    for (const [contentType, disposition, served = contentType] of cases) {
      await files.put('a', 'x', { contentType });
      const { headers } = await ask({}, { name: 'a', method: 'HEAD' });
      expect([headers.get('content-disposition'), headers.get('content-type')]).toEqual([
        `${disposition}; filename="a"`,
        served,
      ]);
    }
    const { headers } = await ask({}, { download: true, method: 'HEAD' });
    expect([headers.get('content-disposition'), headers.get('content-security-policy')]).toEqual([
      'attachment; filename="file.png"',
      "default-src 'none'; sandbox",
    ]);
  });

  test('keeps any name, as text', async () => {
    const { ask } = await setUp();
    for (const filename of ['résumé 🔑.pdf', 'a"; filename="b.html', 'a\r\nset-cookie: x', "100% (it's) \\*.txt"]) {
      const header = (await ask({}, { filename, method: 'HEAD' })).headers.get('content-disposition');
      const [, exact] = /^inline; filename="[^"\\;%]*"; filename\*=UTF-8''([\w.~%-]+)$/.exec(header);
      expect(decodeURIComponent(exact)).toBe(filename);
    }
  });
});

describe('failures', () => {
  test('a missing file, a bad key and a file of another context all look alike', async () => {
    const { ask, errors, etag } = await setUp();
    const context = { tenant: 'acme' };
    const answers = [
      ask({}, { name: 'missing' }),
      ask({}, { name: '../a' }),
      ask({}, { context }),
      ask({ 'if-none-match': etag }, { context, method: 'HEAD' }),
    ];
    expect(await Promise.all(answers.map(statusOf))).toEqual([404, 404, 404, 404]);
    expect(errors).toEqual(['context_mismatch', 'context_mismatch']);
    expect((await ask({}, { method: 'DELETE' })).headers.get('allow')).toBe('GET, HEAD');
  });

  test('of a key or the store are a 5xx that says nothing, and reach onError', async () => {
    const outage = new AcsError('key_provider_failed', 'A secret detail.', { retryable: true });
    const { ask, errors, driver } = await setUp({ keys: { ...key, unwrap: () => Promise.reject(outage) } });
    const response = await ask();
    expect([response.status, await response.text(), [...response.headers.keys()]]).toEqual([
      503,
      '',
      ['cache-control', 'content-length'],
    ]);
    driver.read = () => Promise.reject(new Error('A secret detail.'));
    expect([await statusOf(ask()), errors]).toEqual([500, ['key_provider_failed', 'storage_failed']]);
    expect(await statusOf(ask({}, { onError: () => Promise.reject(outage) }))).toBe(500);
  });

  test('plaintext, a wrong size and damage at the start are refused before any byte', async () => {
    const { ask, alter, errors } = await setUp();
    expect(await statusOf(ask({}, { expectedSize: size + 1 }))).toBe(500);
    await alter((bytes) => flip(bytes, 300));
    expect(await statusOf(ask())).toBe(500);
    await alter(() => plaintext);
    expect([await statusOf(ask()), errors]).toEqual([500, ['truncated', 'authentication_failed', 'not_encrypted']]);
  });

  test('damage further on ends the body in an error, short of its length, even in the empty last segment', async () => {
    const shortened = (bytes) => join(bytes.subarray(0, -32 - 1056), bytes.subarray(-32));
    for (const change of [(bytes) => flip(bytes, 9000), shortened]) {
      const { ask, alter, errors } = await setUp();
      await alter(change);
      const response = await ask();
      const { bytes, error } = await readUntilError(response.body);
      expect([bytes.length < Number(response.headers.get('content-length')), error !== undefined]).toEqual([
        true,
        true,
      ]);
      expect(errors).toEqual(['authentication_failed']);
    }
  });

  test('a file that is replaced between two reads is served afresh', async () => {
    const { ask, driver, files, info } = await setUp();
    const { read } = driver;
    driver.read = async (name, call) => {
      if (call.version)
        await Object.assign(driver, { read })
          .delete(name, {})
          .then(() => files.put(info.key, sampleBytes(9000, 2)));
      return read(name, call);
    };
    expect(await bytesOf(await ask({ range: 'bytes=5000-' }))).toEqual(sampleBytes(9000, 2).subarray(5000));
  });

  test('an answer without the file frees the download that was begun for it', async () => {
    const { ask, driver } = await setUp();
    const { read } = driver;
    const sources = [];
    driver.read = async (name, call) => {
      const { object, body } = await read(name, call);
      if (call.length === 4096) return { object, body };
      sources.push(watchedStream(pieces(join(...body), 500)));
      return { object, body: sources.at(-1).stream };
    };
    const range = 'bytes=5000-9999';
    await bytesOf(await ask({ range }));
    sources.length = 0;
    const statuses = [
      await statusOf(ask({ 'if-match': '"other"' })),
      await statusOf(ask({}, { context: { tenant: 'acme' } })),
      await statusOf(ask({}, { expectedSize: 1 })),
      await statusOf(ask({ range, 'if-match': '"other"' })),
    ];
    expect([statuses, sources.length]).toEqual([[412, 404, 500, 412], 4]);
    await until(() => sources.every(({ cancelled }) => cancelled));
    expect(await bytesOf(await ask({ range, 'if-range': '"other"' }))).toEqual(plaintext);
    await until(() => sources[4].cancelled);
  });

  test('a client that leaves frees the storage read, and is no failure', async () => {
    const { ask, driver, errors } = await setUp();
    const { read } = driver;
    let source = null;
    driver.read = async (name, call) => {
      const { object, body } = await read(name, call);
      source = watchedStream(pieces(join(...body), 500));
      return { object, body: source.stream };
    };
    const reader = (await ask()).body.getReader();
    await reader.read();
    await reader.cancel();
    await until(() => source.cancelled);
    expect(errors).toEqual([]);
  });
});
