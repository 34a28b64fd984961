import { loggerFor, SingleProcess } from '@tureen/container/internal';
import type { Arguments } from './arguments.ts';
import { WORKER_VARIABLE } from './cluster/messages.ts';
import { stopOnSignals, surviveStrayFailures } from './process-handlers.ts';
import { launch } from './site/launch.ts';
import { locateSite } from './site/locate.ts';

export async function serve(args: Arguments): Promise<void> {
  if (process.env[WORKER_VARIABLE] && process.send) return (await import('./on-demand.ts')).runWorker(args);
  const site = args.flags.has('--watch') ? null : locateSite(args);
  if (!site || site.config.isSet('server.workers')) return (await import('./on-demand.ts')).runPrimary(args);

  const logger = loggerFor(site.config);
  surviveStrayFailures(() => logger);
  const { server, banner } = await launch(site, { processes: new SingleProcess(), flags: args.flags });
  stopOnSignals(() => server.stop());
  process.on('SIGUSR2', () => server.reopenLogs());
  process.on('SIGHUP', () => {
    // On a terminal it means that the terminal has closed.
    if (process.stdout.isTTY) process.kill(process.pid, 'SIGTERM');
    else logger.warn({}, 'SIGHUP reloads only where server.workers is set, be it to 1');
  });
  console.log(banner);
}
