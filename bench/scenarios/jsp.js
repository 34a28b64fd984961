import assert from 'node:assert/strict';
import { cp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { jasper, node, tureenCommand } from '../harness/contestants.js';
import { sendRequest } from '../harness/requests.js';
import { wrk } from '../harness/wrk.js';
import { rows } from '../servers/jsp/site/WEB-INF/classes/rows.js';

const toRow = ({ id, category, stock, featured }) => {
  const cells = [id, `Soup &lt;${id}&gt; &amp; bread`, category, stock, featured ? '<b>featured</b>' : ''];
  return `<tr><td>${cells.join('</td><td>')}</td></tr>\n`;
};
const PAGE = `<!doctype html>\n<title>Soups</title>\n<table>\n${rows.map(toRow).join('')}</table>\n`;

/** Copies the application, which has a servlet and its page, to a folder. */
export async function copySite(site) {
  await cp(new URL('../servers/jsp/site', import.meta.url), site, { recursive: true });
  await writeFile(join(site, 'WEB-INF/package.json'), '{ "type": "module" }');
}

export default {
  title: 'a servlet that forwards to a page with a table of 200 rows',
  contestants: {
    tureen: tureenCommand('site'),
    fastify: node('jsp/fastify.js'),
    tomcat: jasper('jsp/Jasper.java'),
  },
  prepare: (folder) => copySite(join(folder, 'site')),
  measure: wrk([{ path: '/table' }]),
  async check(server) {
    const { status, headers, text } = await sendRequest(server, { path: '/table' });
    assert.deepEqual({ status, text }, { status: 200, text: PAGE });
    assert.match(headers['content-type'], /^text\/html; ?charset=utf-8$/i);
  },
  targets: [
    { against: 'tomcat', atLeast: 1 },
    { against: 'fastify', atLeast: 1 },
  ],
};
