// Loaded into a process, to give all of it the version of the SDK that ACS_GCS_SDK names.

import { registerHooks } from 'node:module';

const url = import.meta.resolve(`google-storage-${process.env.ACS_GCS_SDK}`);

registerHooks({
  resolve: (specifier, context, next) => next(specifier === '@google-cloud/storage' ? url : specifier, context),
});
