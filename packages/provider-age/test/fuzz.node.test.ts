import { ageKey } from '@acs/provider-age';
import { fuzz, sampleBytes, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';

// A throwaway pair.
const identity = 'AGE-SECRET-KEY-1UC0208MWDXMNVN253LGNMUSRUDRSM8S08HDT6E8DX45UNH0RDVSQU69TD8';
const recipient = 'age1f09lyq55fnx5k2422u7kl5h0ytjw39jqwp0zgk856laesrpkkv0qaxseal';
const texts = [identity, recipient, `Public key: ${recipient}\r\n`, `# public key: ${recipient}\n"${identity}"\n`];
const [dataKey, call] = [sampleBytes(32), { context: {} }];
const { keyId, wrapped } = await ageKey(recipient).wrap(dataKey, call);

test('key text is the same key, or is refused without being shown', () =>
  fuzz(400, async (dice) => {
    const text = dice.mutate(dice.pick(texts), texts);
    const given = dice.pick([text, { identity: text }, { recipient: text }]);
    const outcome = await (async () => ageKey(given).match(keyId, {}))().catch((error) => error);
    if (outcome === 'current') return;
    expect([outcome.code, outcome.cause]).toEqual(['invalid_argument', undefined]);
    expect(outcome.message).not.toMatch(/\w{12}/);
  }));

test('a changed slot gives its own data key or is refused', () =>
  fuzz(20, async (dice) => {
    const slot = { provider: 'age', keyId, wrapped: dice.mutate(wrapped) };
    expect((await unlessRefused(() => ageKey(identity).unwrap(slot, call))) ?? dataKey).toEqual(dataKey);
  }));
