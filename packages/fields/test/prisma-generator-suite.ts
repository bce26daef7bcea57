// What `prisma generate` accepts and refuses.

import { expect, test } from 'vitest';

const model = (...lines) => `model User {\nid Int @id\n${lines.join('\n')}\n}\n`;
const MARK = '/// @encrypted("users.email")';
const SEARCHABLE = '/// @encrypted("users.email", deterministic: true)';
const INDEXED = '/// @encrypted("users.email", blindIndex: emailIndex)';
const POST = 'model Post {\nid Int @id\nauthor String\nuser User @relation(fields: [author], references: [email])\n}';

export function generatorSuite(generate) {
  test.each([
    ['a comment with two slashes', model('email String // @encrypted("users.email")'), /belongs to no field/],
    ['a comment on the model', `${MARK}\n${model('email String')}`, /belongs to no field/],
    ['a comment with no name', model('email String /// @encrypted'), /User.email: Write its comment/],
    ['a misspelt comment', model('email String /// @Encrypt("users.email")'), /User.email: Write its comment/],
    [
      'a misspelt option',
      model('email String /// @encrypted("users.email", determinstic: true)'),
      /no option "determinstic"/,
    ],
    ['one name twice', model(`email String ${MARK}`, `other String ${MARK}`), /Two fields are named users.email/],
    ['a comment with two letters swapped', model('email String /// @encrpyted("users.email")'), /Write its comment/],
    ['a copy with two slashes', model(`email String ${MARK}`, `other String ${MARK.slice(1)}`), /belongs to no field/],
    ['a word for false', model('email String /// @encrypted("users.email", deterministic: False)'), /true or false/],
    ['a date field', model(`email DateTime ${MARK}`), /must be a String/],
    ['a list', model(`email String[] ${MARK}`), /must be a String/],
    ['a padded column', model(`email String @db.Char(200) ${MARK}`), /text or varchar/],
    ['a default', model(`email String @default("x") ${MARK}`), /no @default/],
    ['a unique field that is random', model(`email String @unique ${MARK}`), /To be unique/],
    [
      'a unique field whose index is not',
      model(`email String @unique ${INDEXED}`, 'emailIndex String?'),
      /emailIndex. unique too/,
    ],
    ['a missing index field', model(`email String ${INDEXED}`), /which the model does not have/],
    ["a relation's key", model(`email String @unique ${SEARCHABLE}`, 'posts Post[]') + POST, /relation's key/],
    [
      'a scope from the row',
      model('email String /// @encrypted("users.email", scope: true)'),
      /not supported in Prisma/,
    ],
  ])('refuses %s', (_name, models, message) => expect(generate(models)).rejects.toThrow(message));

  test('takes a view of an encrypted column, and prose about the comment', async () => {
    const view = `view Address {\nemail String ${MARK}\n}`;
    const { schema } = await generate(
      `// Fields marked @encrypted are safe.\n${model(`email String ${MARK}`)}${view}`,
      ['views'],
    );
    expect(schema.models.map(({ fields }) => fields.at(-1).encrypted.name)).toEqual(['users.email', 'users.email']);
  });

  test('reads a comment above its field, among others, in a file with Windows line ends', async () => {
    const text = model(
      '/// The address.',
      '///@encrypted( "users.email" ,normalize: [trim, "NFC"], deterministic:true, )',
      'email String @db.VarChar(400)',
    );
    const { schema } = await generate(text.replaceAll('\n', '\r\n'));
    expect(schema.models[0].fields[1].encrypted).toEqual({
      name: 'users.email',
      options: { normalize: ['trim', 'NFC'], deterministic: true },
    });
  });
}
