const container = (...folders) => folders.map((folder) => `packages/container/src/${folder}`);
const SERVLET_API = '@tureen/servlet-api';
const PUBLIC_API = ['tureen', '@tureen/container', SERVLET_API];
const ENTRIES = container('index.ts', 'internal.ts', 'testing/');

/**
 * Which way imports may go. A name that ends in a slash stands for all that starts with it. A folder may always import
 * its own files, and another package only by name.
 *
 * - `{ from, only }`: of this project's code, `from` imports nothing but `only`.
 * - `{ from, outside }`: of Node's modules and libraries, `from` imports nothing but `outside`. Node's types are free.
 * - `{ from, never }`: `from` does not import `never`.
 * - `{ to, onlyFrom }`: nothing but `onlyFrom` imports `to`.
 * - `except` frees files from a rule.
 */
export const rules = [
  { from: ['packages/servlet-api/'], only: [], outside: [] },
  { from: ['packages/container/'], only: [SERVLET_API] },
  // The engine is our own. `tureen/testing` takes just Node's client, to read the engine's answers.
  { from: ['packages/container/'], never: ['node:http', 'node:https'], except: container('testing/fetch-over.ts') },
  { from: ['apps/admin/'], only: PUBLIC_API },
  { from: ['packages/mock/'], only: [...PUBLIC_API, 'tureen/admin', '@tureen/admin'] },
  { from: ['examples/'], only: [...PUBLIC_API, 'tureen/'] },
  { to: ['@tureen/container/internal', '@tureen/container/text'], onlyFrom: ['packages/cli/'] },

  { from: container('http/', 'text/'), only: [SERVLET_API] },
  { from: container('http1/'), only: [SERVLET_API, ...container('http/')], outside: ['node:buffer'] },
  { from: container('exchange/'), only: [SERVLET_API, ...container('http/', 'config/', 'logging/')] },
  {
    from: container('filters/'),
    only: [SERVLET_API, ...container('http/', 'text/', 'platform/', 'config/keys/', 'config/setting.ts')],
  },
  { to: container('http1/', 'connector/'), onlyFrom: container('connector/', 'server/', 'testing/') },
  { to: container('server/'), onlyFrom: ENTRIES },
];
