import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { FILTER_HEADERS, GREETING } from '../servers/everyday/work.js';

export default {
  title: 'three async filters, and a servlet that awaits',
  contestants: contestantsFor('filters'),
  ...oneRequest({ path: '/' }, GREETING, Object.fromEntries(FILTER_HEADERS.map((name) => [name, '1']))),
  targets: [{ against: 'limit', atLeast: 0.85 }],
};
