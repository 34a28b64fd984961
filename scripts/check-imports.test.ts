import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runProcess, tempFolder } from '../test/support/index.ts';
import { root } from './workspace.js';

const src = 'packages/container/src';

function check(files) {
  const checkout = tempFolder({ 'tsconfig.base.json': readFileSync(join(root, 'tsconfig.base.json')), ...files });
  return runProcess(process.execPath, [join(root, 'scripts/check-imports.js'), checkout]);
}

test('passes imports that go the right way, and cycles of types or lazy imports', async () => {
  const result = await check({
    'packages/servlet-api/src/a.ts': "import type { Readable } from 'node:stream';",
    'packages/cli/src/main.ts': "import '@tureen/container/internal';",
    'packages/mock/src/a.ts': "import 'tureen'; import 'tureen/admin'; import 'node:http';",
    [`${src}/http1/a.ts`]: "import '../http/a.ts'; import './b.ts';",
    [`${src}/http1/b.ts`]: "import type { A } from './a.ts'; await import('./a.ts');",
    [`${src}/connector/a.ts`]: "import 'node:net'; import '../http1/a.ts';",
    [`${src}/index.ts`]: "export * from './server/a.ts';",
    [`${src}/http/a.test.ts`]: "import 'node:http'; import '../server/a.ts';",
  });
  expect(result).toMatchObject({ code: 0, stdout: 'All 12 imports go the right way.\n' });
});

test('fails with the file and line of each import that goes the wrong way', async () => {
  const violations = {
    'packages/servlet-api/src/a.ts': "import { Readable } from 'node:stream';",
    'packages/servlet-api/src/b.ts': "import type { WebServer } from '@tureen/container';",
    'apps/admin/src/a.ts': "import '@tureen/container/internal';",
    'apps/admin/src/b.ts': "import 'tureen/mock';",
    'packages/cli/src/a.ts': "import '../../container/src/index.ts';",
    'examples/a.ts': "import '@tureen/container/internal';",
    [`${src}/server/a.ts`]: "await import('http');",
    [`${src}/testing/a.ts`]: "import 'node:http';",
    [`${src}/server/b.ts`]: "import 'tureen';",
    [`${src}/http1/a.ts`]: "import 'node:timers';",
    [`${src}/http1/b.ts`]: "export * from '../exchange/z.ts';",
    [`${src}/http/a.ts`]: "type A = import('../text/z.ts').A;",
    [`${src}/exchange/a.ts`]: "import '../routing/z.ts';",
    [`${src}/filters/a.ts`]: "import '../config/z.ts';",
    [`${src}/routing/a.ts`]: "import type { A } from '../connector/z.ts';",
    [`${src}/connector/a.ts`]: "import '../server/z.ts';",
  };
  const { code, stderr } = await check(violations);
  expect(code).toBe(1);
  for (const file of Object.keys(violations)) expect(stderr).toContain(`${file}:1 imports `);
});

test('fails on a cycle of value imports', async () => {
  const { code, stderr } = await check({ 'examples/a.ts': "import './b.ts';", 'examples/b.ts': "import './a.ts';" });
  expect(code).toBe(1);
  expect(stderr).toContain('Import cycle: examples/a.ts -> examples/b.ts -> examples/a.ts');
});
