import type { AsyncContext } from './async-context.ts';
import { IllegalArgumentException } from './exceptions.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';

/** One server-sent event. */
export interface ServerSentEvent {
  /** Text is sent as it is, and any other value as JSON. */
  readonly data: unknown;
  /** The type that the client listens for, in place of `message`. */
  readonly event?: string;
  /** What the client sends as `Last-Event-ID` when it connects again. */
  readonly id?: string | number;
}

/** How an event stream behaves. Times are milliseconds. */
export interface EventStreamOptions {
  /** How often a comment keeps the connection alive: 15,000 unless given, and never with 0. */
  readonly heartbeat?: number;
  /** How long the client waits before it connects again. */
  readonly retry?: number;
  /** How many bytes a client may fall behind before it is dropped: 1 MiB unless given. */
  readonly maxBacklog?: number;
}

/**
 * Server-sent events. The stream stays open after the servlet returns, until `close`, the client leaves or the
 * application stops.
 *
 * @example
 * const events = EventStream.open(request, response);
 * const timer = setInterval(() => events.send({ data: new Date() }), 1000);
 * events.signal.addEventListener('abort', () => clearInterval(timer));
 */
export class EventStream {
  /** The id of the last event that the client got on an earlier connection, or `null`. */
  readonly lastEventId: string | null;
  readonly #response: HttpServletResponse;
  readonly #context: AsyncContext;
  readonly #ended = new AbortController();
  readonly #maxBacklog: number;
  #heartbeat: ReturnType<typeof setInterval> | undefined;
  /** Bytes written since the flush that is under way began. */
  #backlog = 0;
  #flushing: Promise<void> | null = null;

  private constructor(request: HttpServletRequest, response: HttpServletResponse, maxBacklog: number) {
    const id = request.getHeader('Last-Event-ID');
    this.lastEventId = id === null ? null : Buffer.from(id, 'latin1').toString();
    this.#response = response;
    this.#maxBacklog = maxBacklog;
    this.#context = request.startAsync(request, response);
    this.#context.setTimeout(0);
    this.#context.addListener({
      onComplete: () => this.close(),
      // A stop ends the stream in good order. The servlet's own failure is left to the container.
      onError: (event) => {
        if ((event.getThrowable() as { status?: unknown } | null)?.status === 503) this.close();
      },
    });
    request.signal.addEventListener('abort', () => this.close());
  }

  /** Sends the response's head, and returns the stream. */
  static open(
    request: HttpServletRequest,
    response: HttpServletResponse,
    options: EventStreamOptions = {},
  ): EventStream {
    const { heartbeat = 15_000, retry, maxBacklog = 1024 * 1024 } = options;
    const stream = new EventStream(request, response, maxBacklog);
    response.setContentType('text/event-stream; charset=utf-8');
    response.setHeader('Cache-Control', 'no-store');
    // Or nginx would hold events back.
    response.setHeader('X-Accel-Buffering', 'no');
    stream.#write(retry === undefined ? ':\n\n' : `retry: ${Math.round(retry)}\n\n`);
    if (heartbeat > 0) stream.#heartbeat = setInterval(() => stream.#write(':\n\n'), heartbeat);
    if (request.getMethod() === 'HEAD' || request.signal.aborted) queueMicrotask(() => stream.close());
    return stream;
  }

  /** Aborts when the stream has ended, for whatever reason. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /** Sends an event, or just its data. Returns false if the stream has ended. */
  send(message: ServerSentEvent | string): boolean {
    const { data, event, id }: ServerSentEvent = typeof message === 'string' ? { data: message } : message;
    const text = typeof data === 'string' ? data : ((JSON.stringify(data) as string | undefined) ?? '');
    this.#write(`${field('event', event)}${field('id', id)}data: ${text.replace(/\r\n?|\n/g, '\ndata: ')}\n\n`);
    return !this.signal.aborted;
  }

  /** Resolves when the client has taken what was sent, or the stream has ended. Await it between the events of a burst. */
  async drained(): Promise<void> {
    while (this.#flushing) await this.#flushing;
  }

  /** Ends the stream. A browser connects again after a moment, unless it closes its `EventSource`. */
  close(): void {
    clearInterval(this.#heartbeat);
    this.#context.complete();
    this.#ended.abort();
  }

  #write(text: string): void {
    if (this.signal.aborted) return;
    if (this.#backlog > this.#maxBacklog) {
      this.#response.abort();
      this.close();
      return;
    }
    this.#response.getWriter().write(text);
    if (this.#flushing) this.#backlog += Buffer.byteLength(text);
    else this.#flush();
  }

  #flush(): void {
    this.#backlog = 0;
    const next = (): void => {
      this.#flushing = null;
      if (this.#backlog > 0 && !this.signal.aborted) this.#flush();
    };
    this.#flushing = this.#response.flushBuffer().then(next, next);
  }
}

function field(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  if (/[\r\n\0]/.test(String(value)))
    throw new IllegalArgumentException(`An event's ${name} cannot have a line break or NUL`);
  return `${name}: ${value}\n`;
}
