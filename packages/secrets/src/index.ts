export { type LoadEnvOptions, loadEnv } from './load-env.js';
