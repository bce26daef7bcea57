import { Test, type TestingModule } from '@nestjs/testing';
import { DataSource } from 'typeorm';
import { AppModule } from './app.module';
import { User } from './user.entity';
import { UsersController } from './users.controller';

let app: TestingModule;

beforeAll(async () => {
  app = await Test.createTestingModule({ imports: [AppModule] }).compile();
}, 60_000);
afterAll(() => app.close());

test('a user is stored encrypted, and found by email', async () => {
  const source = app.get(DataSource);
  const born = new Date('1906-12-09');
  const { id } = await source.manager.save(User, { email: 'grace@example.com', born });

  const [stored] = await source.query('select email, born from users where id = $1', [id]);
  expect(stored).toEqual({ email: expect.stringMatching(/^acs1\./), born: expect.stringMatching(/^acs1\./) });
  expect(await app.get(UsersController).find('Grace@example.com')).toMatchObject([{ id, born }]);
  await source.manager.delete(User, id);
});
