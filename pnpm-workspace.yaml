packages:
  - packages/*
  - apps/*
  - bench

# esbuild's binary comes as an optional dependency, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild

# On a fresh clone, `pnpm start` and `pnpm test` install what they need.
verifyDepsBeforeRun: install
