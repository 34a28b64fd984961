import { fileURLToPath } from 'node:url';
import { node, tureen } from '../harness/contestants.js';
import plaintext from './plaintext.js';

export const PACKAGES = fileURLToPath(new URL('../package.json', import.meta.url));

export default {
  title: 'an Express application, mounted and on node:http',
  contestants: {
    tureen: tureen('node/tureen-express.js', PACKAGES),
    express: node('node/express.js', PACKAGES),
  },
  measure: plaintext.measure,
  check: plaintext.check,
  targets: [{ against: 'express', atLeast: 1 }],
};
