import type { BodyTransform, CommitListener } from '@tureen/servlet-api';
import type { ResponseHead } from '../base/http/response-head.ts';
import type { ResponseSink } from '../transport/exchange/response-sink.ts';

/** Puts a sink in front of those of the outer filters, when the response is committed. */
export interface SinkWrapper {
  wrapSink(next: ResponseSink): ResponseSink;
}

/**
 * Calls a response's commit listeners, and returns their transforms and the wrappers in the order in which they see the body. The
 * innermost filter added the last listener, so the listeners run in reverse order.
 *
 * A listener that throws does not keep the others from running, because their headers, such as the session cookie,
 * belong on the error page too. The error is thrown afterwards.
 */
export function runCommitListeners(
  listeners: readonly (CommitListener | SinkWrapper)[],
  head: ResponseHead,
  length: number,
): (BodyTransform | SinkWrapper)[] {
  const stages: (BodyTransform | SinkWrapper)[] = [];
  const transforms: BodyTransform[] = [];
  const errors: unknown[] = [];
  for (const listener of listeners.toReversed()) {
    try {
      if (typeof listener !== 'function') {
        stages.push(listener);
        continue;
      }
      const result = listener(transforms.length === 0 ? length : -1);
      if (!result) continue;
      transforms.push(checkTransform(result));
      stages.push(result);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length === 0) return stages;
  for (const transform of transforms) transform.destroy();
  if (transforms.length > 0) head.remove('Content-Encoding');
  throw errors.length === 1 ? errors[0] : new AggregateError(errors, `${errors.length} beforeCommit listeners failed`);
}

function checkTransform(result: BodyTransform): BodyTransform {
  if (typeof result.on === 'function') return result;
  // The request fails anyway, so the promise of an async listener must not also be an unhandled rejection.
  Promise.resolve(result).catch(() => undefined);
  throw new TypeError('A beforeCommit listener must return a Transform stream or nothing. It cannot be async.');
}
