import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseQuery } from './express/request-additions.ts';
import { isExpressApplication } from './messages/message-classes.ts';
import type { NodeExchange } from './messages/node-exchange.ts';
import { storeAttributes } from './messages/pass-on-request.ts';
import { passOnResponse } from './messages/pass-on-response.ts';
import { toFailure } from './to-failure.ts';
import type { Handshake } from './upgrade/handshake.ts';

/** A function of the user's, with what its shape says about how to call it. */
export interface Layer {
  readonly call: (...parameters: unknown[]) => unknown;
  /** As in Express, a function with four parameters takes an error first, and runs only for an error. */
  readonly takesError: boolean;
  /** Whether it is a whole application, with a query parser of its own. */
  readonly isApplication: boolean;
  /** The `upgrade` function of `http-proxy-middleware`. */
  readonly upgrade: ((...parameters: unknown[]) => unknown) | null;
}

export function toLayer(handler: CallableFunction): Layer {
  const { upgrade } = handler as { upgrade?: unknown };
  return {
    call: handler as Layer['call'],
    takesError: handler.length === 4,
    isApplication: isExpressApplication(handler),
    upgrade: typeof upgrade === 'function' ? (upgrade as Layer['call']) : null,
  };
}

/** Takes one request through functions that each answer it, or call `next`. */
export class MiddlewareRun {
  readonly #exchange: NodeExchange;
  readonly #layers: readonly Layer[];
  readonly #handshake: Handshake | null;
  readonly #onDone: () => void;
  #index = 0;

  /** `onDone` is called if the last function passes the request on. It must not throw. */
  constructor(exchange: NodeExchange, layers: readonly Layer[], handshake: Handshake | null, onDone: () => void) {
    this.#exchange = exchange;
    this.#layers = layers;
    this.#handshake = handshake;
    this.#onDone = onDone;
  }

  readonly next = (signal?: unknown): void => {
    const { isPassedOn, outcome, res } = this.#exchange;
    // Express's `next('route')` and `next('router')` skip functions, and are no errors.
    const error = signal === 'route' || signal === 'router' ? undefined : signal;
    if (signal === 'router') this.#index = this.#layers.length;
    if (isPassedOn || outcome.isSettled) {
      if (error && !(res.destroyed && !res.writableEnded)) this.#fail(error);
      return;
    }
    let layer;
    do layer = this.#layers[this.#index++];
    while (layer && layer.takesError !== Boolean(error));
    if (layer?.upgrade) this.#callProxy(layer);
    else if (layer) this.#call(layer, error, this.next);
    else if (error) this.#fail(error);
    else this.#onDone();
  };

  #call(layer: Layer, error: unknown, next: (signal?: unknown) => void): void {
    const { req, res } = this.#exchange;
    parseQuery(req, !layer.isApplication);
    const { call } = layer;
    try {
      const result = error ? call(error, req, res, next) : call(req, res, next);
      if (result instanceof Promise) result.catch(this.#rethrow);
    } catch (thrown) {
      this.#rethrow(thrown);
    }
  }

  readonly #rethrow = (thrown: unknown): void => {
    this.next(thrown || new Error('Middleware failed without giving a reason'));
  };

  /**
   * A proxy looks for its server after it has called `next`, so the request must not have moved on by then. It takes a
   * handshake through its own function, and says nothing if the path is not its own. The last proxy's turn serves for
   * all, so that no middleware is skipped.
   */
  #callProxy(layer: Layer): void {
    const handshake = this.#handshake;
    if (handshake === null) {
      this.#call(layer, undefined, (signal) => queueMicrotask(() => this.next(signal)));
    } else if (this.#layers.slice(this.#index).some(({ upgrade }) => upgrade !== null)) {
      this.next();
    } else {
      this.#offer(handshake).catch(this.#rethrow);
    }
  }

  async #offer(handshake: Handshake): Promise<void> {
    const subscribed = this.#exchange.socket.server.listeners('upgrade') as Layer['call'][];
    await handshake.offer([...subscribed, ...this.#layers.flatMap(({ upgrade }) => upgrade ?? [])]);
    await nextTurn();
    if (!handshake.isTaken) this.next();
  }

  #fail(error: unknown): void {
    const exchange = this.#exchange;
    const isAnswerable = !exchange.isPassedOn && !exchange.outcome.isSettled;
    try {
      if (isAnswerable && exchange.res.headersSent) exchange.drop();
      else if (isAnswerable) passOnToErrorPage(exchange);
      exchange.fail(toFailure(error, exchange.response));
    } catch (headerError) {
      exchange.fail(
        new AggregateError([error, headerError], 'Middleware failed, and set a header that cannot be sent'),
      );
    }
  }
}

function passOnToErrorPage(exchange: NodeExchange): void {
  passOnResponse(exchange);
  // A servlet's `req` may be of its framework's class, so only a filter's is passed on.
  if (exchange.isFilter) storeAttributes(exchange);
}
