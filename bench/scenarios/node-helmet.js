import assert from 'node:assert/strict';
import { node, tureen } from '../harness/contestants.js';
import { sendRequest } from '../harness/requests.js';
import { PACKAGES } from './node-express.js';
import plaintext from './plaintext.js';

export default {
  title: 'helmet before a servlet, and on Express',
  contestants: {
    tureen: tureen('node/tureen-helmet.js', PACKAGES),
    express: node('node/express.js', PACKAGES, 'helmet'),
  },
  measure: plaintext.measure,
  async check(server) {
    await plaintext.check(server);
    const { headers } = await sendRequest(server, { path: '/hello' });
    assert.match(headers['content-security-policy'], /^default-src 'self'/);
    assert.equal(headers['x-frame-options'], 'SAMEORIGIN');
  },
  targets: [{ against: 'express', atLeast: 3 }],
};
