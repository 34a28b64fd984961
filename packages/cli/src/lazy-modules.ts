// The code that a plain server does not need, which is imported on demand. It is gathered in one module because each
// separate dynamic import splits the bundle into more chunks.
export { check } from './check.ts';
export { runPrimary } from './cluster/primary.ts';
export { runWorker } from './cluster/worker.ts';
export { loadEnvFiles } from './env-files.ts';
export { printHash } from './hash.ts';
export { helpText } from './help.ts';
export { init } from './init/init.ts';
export { runTests } from './run-tests.ts';
export { HEAD_PRINTER } from './verbose.ts';
export { VERSION } from './version.ts';
export { runCheck } from './watch/check-change.ts';
