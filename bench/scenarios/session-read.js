import { tureen } from '../harness/contestants.js';
import { inSessions, keeping } from '../harness/sessions.js';

export default {
  title: 'reading a session, from files against memory',
  contestants: {
    tureen: keeping('file', tureen('sessions/tureen.js')),
    memory: keeping('memory', tureen('sessions/tureen.js')),
  },
  ...inSessions('/read'),
  targets: [{ against: 'memory', atLeast: 0.8 }],
};
