import type { Awaitable, FilterChain, HttpServletRequest, HttpServletResponse, Servlet } from '@tureen/servlet-api';
import { currentTurn } from '../base/platform/timers.ts';
import { DONE, type Overtakable } from '../message/pending-work.ts';
import type { Dispatch } from './dispatch.ts';
import type { FilterHolder } from './host.ts';

/** The state of a request at the moment when `chain.doFilter` returned a promise. */
interface ChainStart {
  readonly mark: number;
  readonly turn: number;
  readonly status: number;
  readonly isSealed: boolean;
}

/** The remaining filters of a dispatch, starting at an index, followed by the servlet. */
class Chain implements FilterChain, Overtakable {
  readonly #dispatch: Dispatch;
  readonly #filters: readonly FilterHolder[];
  readonly #index: number;
  /** Null unless `doFilter` has left work running. */
  #started: ChainStart | null = null;

  constructor(dispatch: Dispatch, filters: readonly FilterHolder[], index: number) {
    this.#dispatch = dispatch;
    this.#filters = filters;
    this.#index = index;
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const { cycle } = this.#dispatch;
    if (cycle.isEnded) {
      const name = this.#filters[this.#index - 1]?.name ?? '';
      const advice = 'make doFilter async and await what it waits for';
      cycle.logger.error({}, `The filter ${name} called chain.doFilter after its request had ended: ${advice}`);
      return DONE;
    }
    if (typeof request !== 'object' || typeof response !== 'object') {
      throw new TypeError(
        `The filter ${this.#filters[this.#index - 1]?.name ?? ''} must pass the request and the response to chain.doFilter`,
      );
    }
    const { work, output } = cycle;
    cycle.exchange.keepContext();
    const mark = work.mark();
    const pending = runChain(this.#dispatch, this.#filters, request, response, this.#index);
    if (pending) this.#started = { mark, turn: currentTurn(), status: output.head.status, isSealed: output.isSealed };
    return work.track(pending, mark);
  }

  /**
   * A filter that forgets an `await` also returns before the servlet. The difference is that a filter with a time limit
   * waited for the chain for some time, and then failed or gave the response a new status or an end.
   */
  isOvertaken(hasFailed: boolean): boolean {
    const { work, output } = this.#dispatch.cycle;
    const started = this.#started;
    if (!started || !work.isAwaited(started.mark) || started.turn === currentTurn()) return false;
    if (hasFailed || output.isSealed !== started.isSealed) return true;
    // A status from an earlier turn may be the servlet's, with its body still to come, unless it reports a failure.
    const { status } = output.head;
    return status !== started.status && (output.statusTurn === currentTurn() || status >= 500 || status === 408);
  }
}

/**
 * Runs the filters and the servlet. Returns `undefined` if they finished synchronously. Rethrows an error that they
 * throw synchronously.
 */
export function runChain(
  dispatch: Dispatch,
  filters: readonly FilterHolder[],
  request: HttpServletRequest,
  response: HttpServletResponse,
  index = 0,
): Promise<void> | undefined {
  const { work } = dispatch.cycle;
  const mark = work.mark();
  const holder = index < filters.length ? filters[index] : undefined;
  const chain = holder && new Chain(dispatch, filters, index + 1);
  let result: unknown;
  try {
    result = chain ? holder.filter.doFilter(request, response, chain) : runServlet(dispatch, request, response);
  } catch (error) {
    if (!holder) {
      dispatch.cycle.exchange.keepContext();
      dispatch.servlet.recordFailure(error);
    }
    return work.joinFailed(mark, error);
  }
  const pending = work.join(mark, result, chain);
  if (holder || pending === undefined) return pending;
  return pending.catch((error: unknown) => {
    dispatch.servlet.recordFailure(error);
    throw error;
  });
}

function runServlet(dispatch: Dispatch, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
  const servlet = dispatch.servlet.ready;
  if (servlet !== null && !dispatch.cycle.hasUpload) return servlet.service(request, response);
  return prepareServlet(dispatch, request).then((prepared) => prepared.service(request, response));
}

/**
 * Starts the servlet if necessary, and reads an upload. The upload is read only after the last filter, so that a
 * rejected request writes no temporary files.
 */
async function prepareServlet(
  { servlet: holder, cycle, type }: Dispatch,
  request: HttpServletRequest,
): Promise<Servlet> {
  const servlet = holder.ready ?? (await holder.acquire());
  const wantsUpload = cycle.hasUpload && type !== 'ERROR' && holder.takesUploads(servlet, request.getMethod());
  if (wantsUpload) await cycle.multipart.readFor(holder.definition);
  return servlet;
}
