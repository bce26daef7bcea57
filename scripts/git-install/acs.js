#!/usr/bin/env node
// The root package's command. npx runs it in a checkout too, where the workspace's own build is the current one.
import { existsSync } from 'node:fs';

const inCheckout = existsSync(new URL('../../node_modules/.pnpm', import.meta.url));
await import(inCheckout ? '../../packages/cli/dist/main.js' : '../../dist/cli.js');
