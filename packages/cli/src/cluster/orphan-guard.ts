import { Worker } from 'node:worker_threads';

// It runs on a thread of its own, since a worker that is stuck in a loop never notices that its primary has gone.
const GUARD = `
const { workerData: primary } = process.getBuiltinModule('node:worker_threads');
setInterval(() => {
  try {
    process.kill(primary, 0);
  } catch {
    process.kill(process.pid, 'SIGKILL');
  }
}, 1000);`;

/** Ends this process within a second of its parent, whatever its main thread is doing. */
export function endWithPrimary(): void {
  new Worker(GUARD, { eval: true, workerData: process.ppid, execArgv: [] }).on('error', () => undefined).unref();
}
