import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { ORDER, receiptOf } from '../servers/everyday/work.js';

const request = {
  method: 'POST',
  path: '/',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify(ORDER),
};

export default {
  title: '`readJson()` of 1 KB',
  contestants: contestantsFor('json-in'),
  ...oneRequest(request, JSON.stringify(receiptOf(ORDER))),
  targets: [{ against: 'limit', atLeast: 0.8 }],
};
