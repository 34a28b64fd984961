import { answerError, answerFailure } from './answer-error.ts';
import type { RequestCycle } from './request-cycle.ts';
import type { RequestWatch } from './watchdog.ts';

/**
 * Ends a request that could not end synchronously. Waits for `pending`, the promise of its filters and servlet, then
 * for `startAsync`, then for an error page. The watchdog can interrupt each of these waits. Never rejects.
 *
 * The function continues in the request's `AsyncLocalStorage` context by calling itself, with its watch as `resumed`.
 */
export async function completeRequest(
  cycle: RequestCycle,
  pending: Promise<void> | undefined,
  failure: { error: unknown } | null,
  resumed?: RequestWatch,
): Promise<void> {
  const { output, host } = cycle;
  const watch = resumed ?? host.watchdog.watch(cycle);
  try {
    if (pending) await watch.wait(pending);
  } catch (error) {
    failure = { error };
  }
  const { context } = cycle.exchange;
  if (context && !resumed) return context.runInAsyncScope(completeRequest, undefined, cycle, undefined, failure, watch);
  try {
    if (cycle.async) failure = await watch.wait(cycle.async.run(failure)).then(() => null, toFailure);
    if (cycle.awaitCheck?.isPending) {
      // A missing await decides the answer, but the request's own error may be another bug.
      if (failure) cycle.report(failure.error);
      await watch.wait(cycle.awaitCheck.verify());
    }
    const uploadFailure = cycle.hasUpload && cycle.multipart.takeUnseenFailure();
    if (uploadFailure) throw uploadFailure;
    if (failure) throw failure.error;
    if (output.pendingError) await watch.wait(answerError(cycle, output.pendingError.message));
    if (output.streamFailure) throw output.streamFailure;
    output.close();
  } catch (error) {
    await watch.wait(answerFailure(cycle, error)).catch(() => output.abort());
  }
  if (cycle.async) await watch.wait(cycle.async.end()).catch(cycle.report.bind(cycle));
  host.watchdog.forget(watch);
  cycle.end();
}

function toFailure(error: unknown): { error: unknown } {
  return { error };
}
