import { withEncryption } from '@acs/fields/prisma';
import { lazyEnvKey } from '@acs/provider-env';
import { PrismaPg } from '@prisma/adapter-pg';
import { schema } from '@/generated/acs';
import { PrismaClient } from '@/generated/prisma/client';

const adapter = new PrismaPg({ connectionString: process.env.DATABASE_URL });

/** The only client: one without the extension would store plaintext. */
export const prisma = withEncryption(new PrismaClient({ adapter }), schema, {
  keys: lazyEnvKey(),
  keysetFile: 'acs.keyset',
});
