import type { Awaitable } from './awaitable.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';

/**
 * Keeps a request open after its servlet has returned, until `complete`, `dispatch` or a timeout. An `async` servlet
 * needs none: use it when another request or event gives the answer, as in long polling.
 */
export interface AsyncContext {
  /** The request that `startAsync` was given, or called on. */
  getRequest(): HttpServletRequest;
  /** The response that goes with it. */
  getResponse(): HttpServletResponse;
  /** Whether the request and response are the container's own, not wrappers. */
  hasOriginalRequestAndResponse(): boolean;
  /** Ends the response. Once the request has ended in any way, this does nothing. */
  complete(): void;
  /** Runs the request again as an `ASYNC` dispatch: to a path inside the application, or where it was before. */
  dispatch(path?: string): void;
  /** Runs a task soon. If it fails, the request fails. */
  start(task: () => Awaitable<void>): void;
  /** Adds a listener for the end of this wait. */
  addListener(listener: AsyncListener, request?: HttpServletRequest, response?: HttpServletResponse): void;
  /** Sets how long to wait, in milliseconds, from when the servlet returns. 0 or less waits for ever. */
  setTimeout(milliseconds: number): void;
  /** The timeout in milliseconds: 30,000 unless set. */
  getTimeout(): number;
}

/** The names of the request attributes that `AsyncContext.dispatch` sets. */
export const AsyncContext = {
  ASYNC_REQUEST_URI: 'jakarta.servlet.async.request_uri',
  ASYNC_CONTEXT_PATH: 'jakarta.servlet.async.context_path',
  ASYNC_SERVLET_PATH: 'jakarta.servlet.async.servlet_path',
  ASYNC_PATH_INFO: 'jakarta.servlet.async.path_info',
  ASYNC_QUERY_STRING: 'jakarta.servlet.async.query_string',
  ASYNC_MAPPING: 'jakarta.servlet.async.mapping',
} as const;

/** Hears how an asynchronous request goes. */
export interface AsyncListener {
  /** The request has ended, in whatever way. Called once, last. */
  onComplete?(event: AsyncEvent): Awaitable<void>;
  /** The time is up. Unless a listener completes or dispatches, the client gets a 500. */
  onTimeout?(event: AsyncEvent): Awaitable<void>;
  /** The servlet or a task failed, the client left, or the server is stopping. */
  onError?(event: AsyncEvent): Awaitable<void>;
  /** `startAsync` was called again after a dispatch. The listener must add itself again to hear more. */
  onStartAsync?(event: AsyncEvent): Awaitable<void>;
}

/** What an `AsyncListener` is told. */
export interface AsyncEvent {
  /** The context that the listener was added to. */
  getAsyncContext(): AsyncContext;
  /** The request given to `addListener`, or `null`. */
  getSuppliedRequest(): HttpServletRequest | null;
  /** The response given to `addListener`, or `null`. */
  getSuppliedResponse(): HttpServletResponse | null;
  /** The failure, in `onError`; else `null`. */
  getThrowable(): unknown;
}
