import { staticFileScenario } from '../harness/files.js';

export default {
  title: '10,000 files of 4 KiB, more than the cache holds',
  ...staticFileScenario(10_000, 4096),
  targets: [
    { against: 'fastify', atLeast: 1 },
    { against: 'nginx', atLeast: 0.5 },
  ],
};
