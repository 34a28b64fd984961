import { servingFiles } from '../harness/files.js';

export default {
  title: 'a 10 MiB file',
  ...servingFiles(1, 10 * 2 ** 20),
  targets: [{ against: 'nginx', atLeast: 0.85 }],
};
