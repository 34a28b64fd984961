import { randomUUID } from 'node:crypto';
import type { Agent, ClientRequest, IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { Call } from '../actions/action.ts';
import { BodyTap } from '../journal/body-tap.ts';
import type { KeptBody } from '../journal/mock-request.ts';
import { type Pairs, valuesOf } from '../wire/name-values.ts';

const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-connection',
  'proxy-authenticate',
  'proxy-authorization',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
];
const IDEMPOTENT = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'];

/** What another server answered. */
export interface ForwardedAnswer {
  readonly status: number;
  readonly reason: string | undefined;
  readonly headers: Pairs;
  readonly body: KeptBody;
}

export interface ForwarderOptions {
  readonly maxBodySize: number;
  readonly upstreamTimeout: number;
  readonly upstreamCa?: string;
}

/** RFC 9110 §7.6.1: these concern one connection, as do those that `Connection` names. */
function endToEnd(headers: Pairs, ...others: string[]): Pairs {
  const named = valuesOf(headers, 'connection')
    .join()
    .toLowerCase()
    .split(/\s*,\s*/);
  const dropped = new Set([...HOP_BY_HOP, ...named, ...others]);
  return headers.filter(([name]) => !dropped.has(name.toLowerCase()));
}

/** Passes requests to other servers, streaming both ways and leaving the bytes as they are. */
export class Forwarder {
  readonly #options: ForwarderOptions;
  readonly #via = `1.1 tureen-mock-${randomUUID().slice(0, 8)}`;
  readonly #agents = new Map<string, Agent>();

  constructor(options: ForwarderOptions) {
    this.#options = options;
  }

  /** Rejects if the other server fails. By then the response may be committed. */
  async forward(call: Call, target: URL): Promise<ForwardedAnswer> {
    const { request, response } = call;
    if (request.getHeaders('via').join().includes(this.#via))
      throw new Error('the request came back to this mock, in a loop');
    const answer = await this.#send(call, target);
    const { statusCode: status = 502, statusMessage: reason, rawHeaders: raw } = answer;
    try {
      const headers = endToEnd(raw.flatMap((name, at) => (at % 2 === 0 ? [[name, raw[at + 1] ?? ''] as const] : [])));
      response.setStatus(status, reason);
      // The other server's word replaces that of a filter, since two CORS headers are worse than none.
      for (const [name] of headers) if (name.toLowerCase() !== 'vary') response.setHeader(name, null);
      for (const [name, value] of headers) response.addHeader(name, value);
      const body = new BodyTap(answer, this.#options.maxBodySize);
      // The client of an event stream needs the head before the first event. Such a stream may be silent for long.
      if (answer.headers['content-type']?.startsWith('text/event-stream')) {
        answer.setTimeout(0);
        await response.flushBuffer();
      }
      for await (const chunk of body.stream()) {
        response.getOutputStream().write(chunk);
        // The last piece waits for the request's end, so that the journal is complete when the client has its answer.
        if (!answer.complete || answer.readableLength > 0) await response.flushBuffer();
      }
      body.release();
      return { status, reason, headers, body };
    } finally {
      answer.destroy();
    }
  }

  close(): void {
    for (const agent of this.#agents.values()) agent.destroy();
    this.#agents.clear();
  }

  async #send(call: Call, target: URL, mayRetry = true): Promise<IncomingMessage> {
    const outgoing = await this.#open(call, target);
    try {
      return await new Promise((resolve, reject) => {
        outgoing.on('response', resolve).on('error', reject);
        outgoing.on('close', () => reject(new Error('the connection closed without an answer')));
        if (call.body) pipeline(call.body.stream(), outgoing).catch(reject);
        else outgoing.end();
      });
    } catch (error) {
      // A kept connection may have been closed by the other side just as it was used again.
      const wasStale = outgoing.reusedSocket && (error as NodeJS.ErrnoException).code === 'ECONNRESET';
      if (mayRetry && wasStale && !call.body && IDEMPOTENT.includes(outgoing.method))
        return this.#send(call, target, false);
      throw error;
    }
  }

  async #open({ request, body }: Call, target: URL): Promise<ClientRequest> {
    const { upstreamCa: ca, upstreamTimeout: timeout } = this.#options;
    const client = target.protocol === 'https:' ? await import('node:https') : await import('node:http');
    const agent = this.#agents.get(target.protocol) ?? new client.Agent({ keepAlive: true, ca });
    this.#agents.set(target.protocol, agent);

    const length = request.getContentLength();
    const query = request.getQueryString();
    const outgoing = client.request(target, {
      agent,
      timeout,
      method: request.getMethod(),
      path: target.pathname.replace(/\/$/, '') + request.getRequestURI() + (query === null ? '' : `?${query}`),
      signal: request.signal,
    });
    for (const [name, value] of endToEnd(request.getHeaderFields().entries(), 'host', 'expect', 'content-length'))
      outgoing.appendHeader(name, value);
    outgoing.appendHeader('Via', this.#via);
    if (length >= 0) outgoing.setHeader('Content-Length', length);
    else if (body) outgoing.setHeader('Transfer-Encoding', 'chunked');
    return outgoing.on('timeout', () => outgoing.destroy(new Error(`it was silent for ${timeout} ms`)));
  }
}
