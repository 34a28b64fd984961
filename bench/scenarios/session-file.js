import { node, tureen } from '../harness/contestants.js';
import { inSessions, keeping } from '../harness/sessions.js';

export default {
  title: 'a session counter, in files',
  contestants: {
    tureen: keeping('file', tureen('sessions/tureen.js')),
    express: keeping('file', node('sessions/express.js')),
  },
  ...inSessions('/count'),
  targets: [{ against: 'express', atLeast: 1 }],
};
