import cluster from 'node:cluster';
import type { Arguments } from '../arguments.ts';
import { describeFailure, printError } from '../failure.ts';
import { stopOnSignals, surviveStrayFailures } from '../process-handlers.ts';
import { Supervisor } from './supervisor.ts';
import { watchSite } from './watch.ts';

/** Runs the server in workers. This process loads none of the user's code, and so can outlive any of its faults. */
export async function runPrimary(args: Arguments): Promise<void> {
  const supervisor = new Supervisor(args);
  let shown: string | null = null;
  const load = async (): Promise<void> => {
    const banner = await supervisor.load();
    if (banner === null) return;
    if (shown !== null) console.log('Reloaded');
    if (banner !== shown) console.log((shown = banner));
  };
  const reload = (): Promise<void> =>
    load().catch((error: unknown) =>
      printError(
        `${describeFailure(error)}\n${shown === null ? 'Waiting for a change.' : 'The old code keeps serving.'}`,
      ),
    );

  cluster.setupPrimary({ serialization: 'advanced' });
  surviveStrayFailures(() => supervisor.logger);
  stopOnSignals(() => supervisor.stop());
  process.on('exit', () => supervisor.killAll());
  process.on('SIGUSR2', () => supervisor.tellAll({ tureen: 'reopen' }));
  process.on('SIGHUP', () => {
    // The signal also comes when the terminal has closed, and then a write to it fails.
    if (process.stdout.isTTY)
      process.stdout.write('\n', (error) => (error ? process.kill(process.pid, 'SIGTERM') : void reload()));
    else void reload();
  });
  if (args.flags.has('--watch')) await watchSite(args, reload);
  else await load();
}
