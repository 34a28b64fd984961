import assert from 'node:assert/strict';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { tureenCommand } from '../harness/contestants.js';
import { sendRequest } from '../harness/requests.js';
import { copySite } from './jsp.js';

const command = (site) => ({ ...tureenCommand(site), allCores: true });

export default {
  title: 'launch to the first page, with 300 further pages of 6 KB and without them',
  contestants: { tureen: command('many'), 'one-page': command('one') },
  cold: true,
  async prepare(folder) {
    for (const site of ['many', 'one']) await copySite(join(folder, site));
    const page = await readFile(join(folder, 'one/WEB-INF/table.jsp'), 'utf8');
    const content = page + page.slice(page.indexOf('<table>')).repeat(22);
    for (let number = 0; number < 300; number++) {
      const views = join(folder, `many/WEB-INF/views/${number % 20}`);
      await mkdir(views, { recursive: true });
      await writeFile(join(views, `${number}.jsp`), content);
    }
  },
  async measure(server) {
    await sendRequest(server, { path: '/table' });
    return { ms: performance.now() - server.launchedAt };
  },
  async check(server) {
    assert.match((await sendRequest(server, { path: '/table' })).text, /Soup &lt;199&gt;/);
  },
  // The whole start is within the second that the pages may add.
  targets: [{ figure: 'ms', atMost: 1000 }],
};
