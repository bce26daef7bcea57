import { describe } from 'vitest';
import { runtimeTests } from './runtime-tests.js';

describe('Chromium', () => runtimeTests('chromium', /Chrome\//));
