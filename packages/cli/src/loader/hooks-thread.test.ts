import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../../../../test/support/index.ts';
import { isCodeExpected } from './hooks-thread.ts';

const folder = tempFolder({
  'site.ts': '',
  'bare/index.html': '',
  'application/WEB-INF/web.xml': '',
  'described/httpd.properties': 'server.descriptor = site.ts',
  'commented/httpd.properties': '# server.descriptor = site.ts',
  'clustered/httpd.properties': 'server.workers = 2\r\nserver.webapps = webapps',
});

test.each([
  ['site.ts', [], true],
  ['application', ['--verbose'], true],
  ['described', [], true],
  ['described/httpd.properties', [], true],
  ['bare', ['-Dserver.webapps=webapps'], true],
  ['bare', [], false],
  ['missing.ts', [], false],
  ['commented', [], false],
  ['clustered', [], false],
  ['site.ts', ['--watch'], false],
])('%s with %j is expected to load code: %s', (target, options, expected) => {
  const { send } = process;
  process.send = undefined;
  onTestFinished(() => void (process.send = send));
  expect(isCodeExpected([...options, join(folder, target)])).toBe(expected);
});
