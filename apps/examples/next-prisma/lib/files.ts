import { createCipher } from '@acs/crypto';
import { lazyEnvKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';

/** The most bytes that one upload may have. */
export const MAX_SIZE = 50_000_000;

// The key is read on first use, so `next build` does not need it.
const cipher = createCipher({ keys: lazyEnvKey() });

/** Encrypted files in the folder `files`. */
export const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher });
