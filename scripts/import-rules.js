const container = (...folders) => folders.map((folder) => `packages/container/src/${folder}`);
const SERVLET_API = '@tureen/servlet-api';
const PUBLIC_API = ['tureen', '@tureen/container', SERVLET_API];
const JSP_LAYERS = ['servlet', 'page', 'tags', 'runtime', 'el', 'java'].map((name) => `packages/jsp/src/${name}/`);

/**
 * Which way imports may go, beside the container's layers in `layers.js`. A name that ends in a slash stands for all that starts with it. A folder may always import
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
  { from: ['packages/container/'], only: [SERVLET_API, `${SERVLET_API}/internal`] },
  // The engine is our own. `tureen/testing` takes just Node's client, to read the engine's answers.
  { from: ['packages/container/'], never: ['node:http', 'node:https'], except: container('testing/fetch-over.ts') },
  { from: ['apps/admin/'], only: PUBLIC_API },
  { from: ['packages/jsp/'], only: PUBLIC_API },
  { from: ['packages/node/'], only: PUBLIC_API },
  { from: ['packages/mock/'], only: [...PUBLIC_API, 'tureen/admin', '@tureen/admin'] },
  { from: ['examples/'], only: [...PUBLIC_API, 'tureen/'] },
  { to: ['@tureen/container/internal', '@tureen/container/text', '@tureen/jsp/internal'], onlyFrom: ['packages/cli/'] },

  // Each folder of the JSP engine imports only those after it.
  ...JSP_LAYERS.slice(1).map((folder, index) => ({ from: [folder], never: JSP_LAYERS.slice(0, index + 1) })),

  // The HTTP/1.1 codec has no I/O and no timers.
  {
    from: container('transport/http1/'),
    only: [SERVLET_API, ...container('base/http/', 'base/text/copy-text.ts')],
    outside: ['node:buffer'],
  },
  // Above the transport, only the server knows which protocol or connector carries a request.
  {
    to: container('transport/http1/', 'transport/connector/'),
    onlyFrom: container('transport/connector/', 'server/', 'testing/'),
  },
  // A feature declares the parts of a request that it uses, and `application/features.ts` passes the cycle in.
  { to: container('dispatch/request-cycle.ts'), onlyFrom: container('dispatch/', 'application/') },
  // The built-in filters need nothing that a user's filter lacks.
  {
    from: container('features/filters/'),
    only: [SERVLET_API, ...container('base/', 'model/definitions.ts', 'model/is-kind-of.ts')],
  },
];
