import { loggerFor, SingleProcess } from '@tureen/container/internal';
import type { Arguments } from './arguments.ts';
import { CHECK_VARIABLE, WORKER_VARIABLE } from './cluster/messages.ts';
import { print, processLogger, setProcessLogger } from './output.ts';
import { stopOnSignals, logUncaughtErrors } from './process-handlers.ts';
import { launch } from './site/launch.ts';
import { locateSite } from './site/locate.ts';

export async function serve(args: Arguments): Promise<void> {
  if (process.env[WORKER_VARIABLE] && process.send) return (await import('./lazy-modules.ts')).runWorker(args);
  if (process.env[CHECK_VARIABLE] && process.send) return (await import('./lazy-modules.ts')).runCheck();
  const site = args.flags.has('--watch') ? null : locateSite(args);
  if (!site || site.config.isSet('server.workers')) return (await import('./lazy-modules.ts')).runPrimary(args);

  setProcessLogger(loggerFor(site.config));
  logUncaughtErrors();
  // Without a handler, a rotation of the logs during the start would end the process.
  process.on('SIGUSR2', () => undefined);
  const { server, banner } = await launch(site, { processes: new SingleProcess(), flags: args.flags });
  stopOnSignals(() => server.stop());
  process.on('SIGUSR2', () => server.reopenLogs());
  process.on('SIGHUP', () => {
    // On a terminal, SIGHUP means that the terminal has closed.
    if (process.stdout.isTTY) process.kill(process.pid, 'SIGTERM');
    else processLogger().warn({}, 'SIGHUP reloads only when server.workers is set, even if only to 1');
  });
  print(banner);
}
