import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { pageOfRows } from '../servers/everyday/work.js';

export default {
  title: 'a page from 200 `print` calls',
  contestants: contestantsFor('page'),
  ...oneRequest({ path: '/' }, pageOfRows()),
  targets: [{ against: 'limit', atLeast: 0.89 }],
};
