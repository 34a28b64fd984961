packages:
  - packages/*
  - apps/*
  - bench

# esbuild's binary comes as an optional dependency, so its install script has nothing to do. The script of
# @scarf/scarf, which swagger-ui-dist asks for, only reports the install to a third party.
ignoredBuiltDependencies:
  - '@nestjs/core'
  - '@scarf/scarf'
  - esbuild

overrides:
  'swagger-ui-dist>@scarf/scarf': '-'

# On a fresh clone, `pnpm start` and `pnpm test` install what they need.
verifyDepsBeforeRun: install
