import { describe } from 'vitest';
import { runtimeTests } from './runtime-tests.js';

describe('workerd', () => runtimeTests('workerd', /^Cloudflare-Workers$/));
