import { describe } from 'vitest';
import { runtimeTests } from './runtime-tests.js';

describe('Node 24', () => runtimeTests('node', /^Node\.js\/24$/));
describe('Deno', () => runtimeTests('deno', /^Deno\//));
describe('Bun', () => runtimeTests('bun', /^Bun\//));
describe('Chromium', () => runtimeTests('chromium', /Chrome\//));
