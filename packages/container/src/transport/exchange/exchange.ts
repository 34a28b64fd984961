import type { Duplex } from 'node:stream';
import { ClientAbortException, type HttpException } from '@tureen/servlet-api';
import type { RequestHead } from '../../base/http/request-head.ts';
import type { Field } from '../../base/http/request-headers.ts';
import type { ResponseHead } from '../../base/http/response-head.ts';
import { isContextInUse, runInContext, saveContext, type SavedContext } from '../../base/platform/async-context.ts';
import type { InboundBody } from './inbound-body.ts';
import type { MemoryHolder, MemoryUse } from './memory-use.ts';
import type { ResponseSink } from './response-sink.ts';

/** The two ends of a connection. */
export interface Endpoints {
  readonly secure: boolean;
  readonly remoteAddress: string;
  readonly remotePort: number;
  readonly localAddress: string;
  readonly localPort: number;
  /** Whether the connection came to the management port. */
  readonly isManagement?: boolean;
}

/** The handler that takes over the connection after a 101 response. */
export interface Upgrade {
  /** Whether the handler writes the response's head itself. */
  readonly sendsHead: boolean;
  /** Receives the socket, or `null` if the client has disconnected. */
  readonly onSocket: (socket: Duplex | null) => void;
}

/** Serves the exchanges that connectors create. Neither method throws. */
export interface ExchangeHandler {
  handle(exchange: Exchange): void;
  /** Answers with an error, for a request that no application may see. */
  refuse(exchange: Exchange, reason: HttpException): void;
}

/** One request and its response. Nothing beyond this class knows which protocol or connector carries them. */
export abstract class Exchange implements ResponseSink {
  head: RequestHead;
  readonly endpoints: Endpoints;
  /** `null` when the request has no body. */
  body: InboundBody | null = null;
  upgrade: Upgrade | null = null;
  /** The socket that an upgrade has given to the application. */
  upgradedSocket: Duplex | null = null;
  /** What holds memory for the client beyond the connector: a transform of the response, or an upgraded protocol. */
  holder: MemoryHolder | null = null;
  /** The response head that was sent. `null` until then. */
  responseHead: ResponseHead | null = null;
  /** The number of bytes sent of the response's body. */
  bodyBytesSent = 0;
  /** The number of bytes sent of the whole response, including its head. */
  bytesSent = 0;
  /** What `AsyncLocalStorage` held where the request last entered the application. Its listeners run in it. */
  context: SavedContext = null;
  #state: 'open' | 'complete' | 'aborted' = 'open';
  #listeners: (() => void)[] | null = null;
  #controller: AbortController | null = null;

  constructor(head: RequestHead, endpoints: Endpoints) {
    this.head = head;
    this.endpoints = endpoints;
  }

  /** The number of bytes received of the request so far, including its head. */
  abstract get bytesReceived(): number;

  abstract send(head: ResponseHead, body: string | Uint8Array): void;
  abstract start(head: ResponseHead): void;
  abstract write(chunk: Uint8Array): void;
  abstract flush(): void;
  abstract whenDrained(done: () => void): void;
  abstract end(trailers: readonly Field[]): void;
  abstract abort(): void;
  /** Puts bytes on the wire as they are, where the protocol can. Only `abort` may follow. */
  abstract writeUnframed(bytes: Uint8Array): void;

  /** Sends bytes as they are, where the protocol can. They take the place of the head that `send` would write. */
  replaceResponse(_bytes: Uint8Array): void {
    // Only HTTP/1 has a byte stream for each response.
  }

  /** Whether the response has neither ended nor been aborted. */
  get isOpen(): boolean {
    return this.#state === 'open';
  }

  /** Whether the client disconnected, or the response was aborted, before the response was complete. */
  get isAborted(): boolean {
    return this.#state === 'aborted';
  }

  /** A signal that aborts when the client disconnects or the response is aborted. */
  get signal(): AbortSignal {
    if (this.#controller) return this.#controller.signal;
    const controller = (this.#controller = new AbortController());
    this.whenAborted(() => {
      controller.abort(clientAbortError());
    });
    return controller.signal;
  }

  /** Aborts `signal`, because the client or the server has abandoned the request. The client may still read a response. */
  interrupt(): void {
    runInContext(this.context, () => (this.#controller ??= new AbortController()).abort(clientAbortError()));
  }

  /** Makes the present context the one in which the container later calls the application for this request. */
  keepContext(): void {
    if (isContextInUse()) this.context = saveContext();
  }

  /**
   * Calls `listener` if the exchange becomes broken (see `isAborted`), and makes the connector watch for a disconnect.
   */
  whenAborted(listener: () => void): void {
    this.whenClosed(() => {
      if (this.isAborted) listener();
    });
    if (this.isOpen) this.watchClient();
  }

  /**
   * Calls `listener` when the response has ended or been aborted. If the exchange is already closed, the call is
   * immediate.
   */
  whenClosed(listener: () => void): void {
    if (this.isOpen) (this.#listeners ??= []).push(listener);
    else listener();
  }

  /** A connector calls this when the response has ended or been aborted. Only the first call counts. */
  close(outcome: 'complete' | 'aborted'): void {
    if (this.#state !== 'open') return;
    this.#state = outcome;
    if (outcome === 'aborted') this.body?.fail(clientAbortError());
    const listeners = this.#listeners;
    if (listeners === null) return;
    // An HTTP/2 stream keeps its exchange until the client has read everything, and the listeners refer to the request.
    this.#listeners = null;
    for (const listener of listeners) runInContext(this.context, listener);
  }

  /** Adds what the exchange holds for its client. */
  measure(use: MemoryUse): void {
    use.heap += this.head.size + (this.body?.trailers?.byteLength ?? 0);
    this.holder?.measure(use);
  }

  /** Called when a listener needs to know promptly that the client has disconnected. */
  protected abstract watchClient(): void;
}

export function clientAbortError(): ClientAbortException {
  return new ClientAbortException('The connection ended before the response was complete');
}
