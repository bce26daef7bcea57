// The eight fixed values in the compatibility tests of attr_encrypted (MIT licence), which its release 1.x wrote.

import { createHash } from 'node:crypto';
import { attrEncrypted } from '@acs/fields-rails';
import { expect, test } from 'vitest';

const legacy = { mode: 'single_iv_and_salt', algorithm: 'aes-256-cbc' };

/** Each key is itself a ciphertext. */
function keyFor(name) {
  const salt = createHash('sha256').update(`my-really-really-secret-pet-${name}-salt`).digest('hex');
  return attrEncrypted({ ...legacy, key: `my-really-really-secret-pet-${name}-key`, encode: false }).encrypt(salt)
    .value;
}

const born = new Date('2011-07-09');

test.each([
  ['nickname', false, 'Fido the Dog', 'uSUB6KGzta87yxesyVc3DA=='],
  ['birthdate', false, '2011-07-09', 'I3d691B2PtFXLx15kO067g=='],
  ['nickname', true, "Mummy's little helper", '7RwoT64in4H+fGVBPYtRcN0K4RtriIy1EP4nDojUa8g='],
  ['birthdate', true, born, 'bSp9sJhXQSp2QlNZHiujtcK4lRVBE8HQhn1y7moQ63bGJR20hvRSZ73ePAmm+wc5'],
  ['nickname', false, 'Fido the Dog', 'E4lJTxFG/EfkfPg5MpnriQ== z4Q8deE4h7f6S8NNZcbPNg== adcd833001a873db'],
  ['birthdate', false, '2011-07-09', '6uKEAiFVdJw+N5El+U6Gow== zxtc1XPssL4s2HwA69nORQ== 4f879270045eaad7'],
  [
    'nickname',
    true,
    "Mummy's little helper",
    'EsQScJYkPw80vVGvKWkE37Px99HHpXPFjoEPTNa4rbs= fNq1OZcGvty4KfcvGTcFSw== 733b459b7d34c217',
  ],
  [
    'birthdate',
    true,
    born,
    '+VUlKQGfNWkOgCwI4hv+3qlGIwh9h6cJ/ranJlaxvU+xxQdL3H3cOzTcI2rkYkdR Ka+zF/SwEYZKwVa24lvFfA== d5e892d5bbd81566',
  ],
])('reads the %s, marshalled: %s, %#', (name, marshal, expected, columns) => {
  const [value, iv, salt] = columns.split(' ');
  const mode = iv ? 'per_attribute_iv_and_salt' : legacy.mode;
  expect(
    attrEncrypted({ ...legacy, mode, key: keyFor(name), marshal, encode: 'm*' }).decrypt({ value, iv, salt }),
  ).toEqual(expected);
});
