import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { GREETING } from '../servers/everyday/work.js';

export default {
  title: 'a new connection for each request',
  contestants: contestantsFor('greeting'),
  ...oneRequest({ path: '/', headers: { Connection: 'close' } }, GREETING),
  targets: [{ against: 'limit', atLeast: 0.95 }],
};
