// Loaded into a process, to give all of it version 1 of Drizzle.

import { registerHooks } from 'node:module';

const parentURL = new URL('../../testkit/runtimes/package.json', import.meta.url).href;

registerHooks({
  resolve: (specifier, context, next) =>
    /^drizzle-orm(\/|$)/.test(specifier)
      ? next(specifier.replace('drizzle-orm', 'drizzle-orm-1'), { ...context, parentURL })
      : next(specifier, context),
});
