import { readFileSync } from 'node:fs';
import { activeRecord, attrEncrypted, lockbox } from '@acs/fields-rails';
import { fromHex } from '@acs/testkit';

/** The same, with bytes in the place of each name that ends in Hex. */
export const withBytes = (object) =>
  Object.fromEntries(
    Object.entries(object).map(([name, value]) =>
      name.endsWith('Hex') ? [name.slice(0, -3), fromHex(value)] : [name, value],
    ),
  );

function load(library, create) {
  const { cases } = JSON.parse(
    readFileSync(new URL(`../../testkit/vectors/rails/${library}.json`, import.meta.url), 'utf8'),
  );
  return cases.map((vector) => {
    const { producedBy: _, assigned, ...options } = vector.options;
    const columns = withBytes(vector.stored);
    const stored = create === attrEncrypted ? columns : (columns.file ?? columns.ciphertext);
    return { ...vector, id: `${library} ${vector.name}`, create, options, assigned, columns, stored };
  });
}

export const vectors = [
  ...load('lockbox', lockbox),
  ...load('attr-encrypted', attrEncrypted),
  ...load('active-record', activeRecord),
];

export function vector(id) {
  const found = vectors.find((one) => one.id === id);
  return { ...found, codec: (more) => found.create({ ...found.options, ...more }) };
}
