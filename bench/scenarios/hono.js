import { node } from '../harness/contestants.js';
import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { BROWSER_HEADERS } from '../harness/requests.js';
import { GREETING } from '../servers/everyday/work.js';

const answer = { id: '42', greeting: GREETING, language: BROWSER_HEADERS['Accept-Language'] };

export default {
  title: 'Hono through `FetchServlet`, with `overrideGlobalObjects`',
  contestants: {
    ...contestantsFor('hono', ['tureen']),
    'no-override': contestantsFor('hono-standard').tureen,
    'hono-node-server': node('everyday/hono.js'),
    ...contestantsFor('hono', ['bun', 'limit']),
  },
  ...oneRequest({ path: '/users/42' }, JSON.stringify(answer)),
  targets: [{ against: 'hono-node-server', atLeast: 1.3 }],
};
