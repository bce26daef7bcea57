export { type LoadEnvOptions, loadEnv } from './load-env.js';
export { createSecrets, openSecrets } from './secrets.js';
export type { CreateSecretsOptions, Recipient, Secrets, SecretsUpdate } from './types.js';
