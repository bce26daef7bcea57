packages:
  - packages/*
  - packages/testkit/runtimes
  - apps/*
  - docs
  - tests

# Lets any test import any package without a cycle in the build graph. Source may import only what its own
# package.json declares, which the linter checks.
publicHoistPattern:
  - "@acs/*"

confirmModulesPurge: false
updateNotifier: false
onlyBuiltDependencies:
  - bun
  - deno
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
  - protobufjs
  - workerd
