import { node, tureen } from '../harness/contestants.js';
import { inSessions, keeping } from '../harness/sessions.js';

export default {
  title: 'a session counter, in memory',
  contestants: { tureen: keeping('memory', tureen('sessions/tureen.js')), fastify: node('sessions/fastify.js') },
  ...inSessions('/count'),
  targets: [{ against: 'fastify', atLeast: 2 }],
};
