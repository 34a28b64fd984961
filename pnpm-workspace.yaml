packages:
  - packages/*
  - apps/*
  - bench

# The binaries of Bun and esbuild come as optional dependencies, so their install scripts have nothing to do. That of
# @scarf/scarf, which swagger-ui-dist asks for, only reports the install to a third party.
ignoredBuiltDependencies:
  - '@nestjs/core'
  - '@scarf/scarf'
  - bun
  - esbuild

overrides:
  'swagger-ui-dist>@scarf/scarf': '-'

# On a fresh clone, `pnpm start` and `pnpm test` install what they need.
verifyDepsBeforeRun: install
