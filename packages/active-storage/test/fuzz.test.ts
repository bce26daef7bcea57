import { fuzz, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';
import { content, setUp } from './set-up.js';

const METADATA = [
  '{"identified":true,"width":640,"duration":5.0,"custom":{"a":["}",{"b":"\\\\"}]}}',
  ' { "encrypted" : true , "k\\u006ds_key_id" : "a,b:c" , "" : null } ',
  '{}',
];

test('any metadata is refused, or keeps every member but those about encryption', async () => {
  const { blobs } = setUp();
  const row = await blobs.put(content, { filename: 'a' });
  await fuzz(500, async (dice) => {
    const metadata = dice.mutate(dice.pick(METADATA), METADATA);
    const updated = await unlessRefused(() => blobs.metadataFor({ ...row, metadata }));
    if (updated) expect(JSON.parse(updated)).toEqual({ ...JSON.parse(metadata || '{}'), ...JSON.parse(row.metadata) });
  });
});

test("a damaged row gets an error status or its own file's bytes, and nothing that runs is shown", async () => {
  const { blobs, ask } = setUp();
  const row = await blobs.put('<script>', { filename: 'é "1".html', contentType: 'text/html; charset=utf-8' });
  await fuzz(500, async (dice) => {
    const column = dice.pick(Object.keys(row));
    const errors = [];
    const response = await ask(
      { ...row, [column]: dice.mutate(String(row[column])) },
      {},
      { onError: (error) => errors.push(error) },
    );
    // Anything that is not one of our own errors is reported as storage_failed.
    expect(errors.map(({ code }) => code)).not.toContain('storage_failed');
    if (!response.ok) return;
    expect([await response.text(), response.headers.get('content-disposition')]).toEqual([
      '<script>',
      expect.stringMatching(/^attachment/),
    ]);
  });
});
