import type { Logger } from '@tureen/container';
import { describeFailure, printError } from './failure.ts';

/** Stops gracefully on SIGINT or SIGTERM, and at once on a second SIGINT. */
export function stopOnSignals(stop: () => Promise<void>): void {
  let firstAt: number | null = null;
  const onSignal = (signal: string): void => {
    // npm passes on a Ctrl-C that the terminal has already sent.
    if (firstAt !== null && signal === 'SIGINT' && performance.now() - firstAt > 300) process.exit(130);
    if (firstAt === null) exitAfter(stop());
    firstAt ??= performance.now();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}

/** Ends the process, whatever timers an application has left, once its output has gone. */
export function exitAfter(stopping: Promise<void>): void {
  stopping.then(
    () => process.stdout.write('', () => process.stderr.write('', () => process.exit(0))),
    (error: unknown) => printError(describeFailure(error)).then(() => process.exit(1)),
  );
}

/** An application's stray failure is its own, and no reason to drop everyone's requests. */
export function surviveStrayFailures(logger: () => Logger): void {
  process.on('unhandledRejection', (err) => logger().error({ err }, 'A promise failed, and nothing awaited it'));
  process.on('uncaughtException', (err) => logger().error({ err }, 'A timer or callback threw, and nothing caught it'));
  // Whoever read the output has gone, as after "| head".
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}
