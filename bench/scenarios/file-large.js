import { servingFiles } from '../harness/files.js';

const { measure, ...scenario } = servingFiles(1, 10 * 2 ** 20);

export default {
  title: 'a 10 MiB file',
  ...scenario,
  // In less time, 64 downloads at once may all be unfinished.
  measure: (server, run) => measure(server, { ...run, seconds: Math.max(3, run.seconds) }),
  targets: [{ against: 'nginx', atLeast: 0.85 }],
};
