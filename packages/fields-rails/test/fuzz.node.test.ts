import { readFileSync } from 'node:fs';
import { readCredentials } from '@acs/fields-rails';
import { flattenCredentials } from '@acs/fields-rails/internal';
import { fuzz, unlessRefused } from '@acs/testkit';
import { RAILS_KEY, sealCredentials } from '@acs/testkit/credentials';
import { expect, test } from 'vitest';

const vectors = JSON.parse(
  readFileSync(new URL('../../testkit/vectors/rails/credentials.json', import.meta.url), 'utf8'),
);

test('a damaged credentials file or key gives the same values, or is refused', () =>
  fuzz(1000, async (dice) => {
    const { stored, key, parsed } = dice.pick(vectors);
    const given = dice.below(4) ? [dice.mutate(stored), key] : [stored, dice.mutate(key)];
    expect((await unlessRefused(() => readCredentials(...given))) ?? parsed).toEqual(parsed);
  }));

test('damaged YAML in credentials is read or refused, and flattens only if it reads', () => {
  const samples = [
    ...vectors.map(({ plaintext }) => plaintext),
    'a: &a [0x1f, 1:30.5, 2001-12-14 21:59:43.1 -5, :"b", !binary QQ==, {? c}] # d\ne:\n  <<: [&f {g: 1}, *f]\n  h: *a\n',
  ];
  return fuzz(2000, async (dice) => {
    const stored = sealCredentials(dice.mutate(dice.pick(samples), samples));
    const values = await unlessRefused(() => readCredentials(stored, RAILS_KEY));
    const variables = await unlessRefused(() => [...flattenCredentials(stored, RAILS_KEY, 'The key').variables]);
    if (variables) expect(variables.length).toBeGreaterThanOrEqual(Object.keys(values).length);
  });
});
