import { createCipher } from '@acs/crypto';
import { envKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';

/** The most bytes that one upload may have. */
export const MAX_SIZE = 50_000_000;

const cipher = createCipher({ keys: envKey() });

/** Encrypted files in the folder `files`. */
export const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher });
