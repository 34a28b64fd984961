import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { MANY_PRODUCTS } from '../servers/everyday/work.js';

export default {
  title: '90 KB of JSON',
  contestants: contestantsFor('json-out'),
  ...oneRequest({ path: '/' }, JSON.stringify(MANY_PRODUCTS)),
  targets: [{ against: 'limit', atLeast: 1 }],
};
