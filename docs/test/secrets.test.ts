import { randomBytes } from 'node:crypto';
import { temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';
import { runExample } from './guides.js';

test('the example that writes a secrets file runs', () => {
  const env = { APP_KEY: randomBytes(32).toString('base64'), CI_KEY: randomBytes(32).toString('base64') };
  expect(runExample('secrets.md', 'createSecrets', { cwd: temporaryFolder(), env })).toBe('abc\ndef\n');
});
