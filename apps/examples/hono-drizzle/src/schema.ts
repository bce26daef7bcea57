import { encrypted } from '@acs/fields/drizzle';
import { customType, pgTable, serial } from 'drizzle-orm/pg-core';

/** The email can be searched, and the note cannot. */
export const users = pgTable('users', {
  id: serial().primaryKey(),
  email: customType(encrypted('users.email', { deterministic: true, normalize: 'lowercase' }))().notNull(),
  note: customType(encrypted('users.note'))(),
});
