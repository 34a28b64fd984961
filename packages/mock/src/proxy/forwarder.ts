import { randomUUID } from 'node:crypto';
import type { Agent, ClientRequest, IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { pipeline } from 'node:stream/promises';
import type { Call } from '../actions/action.ts';
import { BodyCapture } from '../journal/body-capture.ts';
import { type Pairs, valuesOf } from '../wire/name-values.ts';
import type { OutgoingRequest, ResponseHead, Rewrite, UpstreamResponse } from './rewrite.ts';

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
/** A rewritten request may go to the mock itself, for another expectation to answer. */
const MAX_REWRITES = 5;

export interface ForwarderOptions {
  readonly maxBodySize: number;
  readonly upstreamTimeout: number;
  readonly upstreamCa?: string;
}

/** Removes the hop-by-hop headers, including the headers that `Connection` names (RFC 9110 §7.6.1). */
function endToEnd(headers: Pairs, ...others: string[]): Pairs {
  const named = valuesOf(headers, 'connection')
    .join()
    .toLowerCase()
    .split(/\s*,\s*/);
  const dropped = new Set([...HOP_BY_HOP, ...named, ...others]);
  return headers.filter(([name]) => !dropped.has(name.toLowerCase()));
}

function headOf({ statusCode: status = 502, statusMessage: reason, rawHeaders: raw }: IncomingMessage): ResponseHead {
  const fields = raw.flatMap((name, at) => (at % 2 === 0 ? [[name, raw[at + 1] ?? ''] as const] : []));
  return { status, reason, headers: endToEnd(fields) };
}

/** The client's request as it came, but for its `Host`, which becomes the upstream's. */
function unchanged({ request }: Call): OutgoingRequest {
  const query = request.getQueryString();
  return {
    method: request.getMethod(),
    target: request.getRequestURI() + (query === null ? '' : `?${query}`),
    headers: request
      .getHeaderFields()
      .entries()
      .filter(([name]) => name.toLowerCase() !== 'host'),
  };
}

/** Forwards requests to upstream servers. Bodies are streamed in both directions, with their bytes unchanged. */
export class Forwarder {
  readonly #options: ForwarderOptions;
  readonly #via = `1.1 tureen-mock-${randomUUID().slice(0, 8)}`;
  readonly #agents = new Map<string, Agent>();

  constructor(options: ForwarderOptions) {
    this.#options = options;
  }

  /**
   * Rejects if the upstream server fails. The response may already be committed by then. Resolves to the response that
   * was relayed, or to `null` if `rewrite.respond` has answered.
   */
  async forward(call: Call, target: URL, rewrite?: Rewrite): Promise<UpstreamResponse | null> {
    const { request, response } = call;
    const visits = request.getHeaders('via').join().split(this.#via).length - 1;
    if (visits >= (rewrite ? MAX_REWRITES : 1)) throw new Error('the request came back to this mock, in a loop');
    const incoming = await this.#send(call, target, rewrite?.request ?? unchanged(call), visits);
    const body = new BodyCapture(incoming, this.#options.maxBodySize);
    try {
      const head = headOf(incoming);
      if (rewrite?.respond) {
        await body.fill();
        await rewrite.respond({ ...head, body });
        return null;
      }
      const { status, reason, headers } = rewrite?.editHead?.(head) ?? head;
      response.setStatus(status, reason);
      // The upstream's headers replace the headers that a filter has set, because browsers reject duplicate CORS
      // headers.
      for (const [name] of headers) if (name.toLowerCase() !== 'vary') response.setHeader(name, null);
      for (const [name, value] of headers) response.addHeader(name, value);
      // The client of an event stream needs the headers before the first event.
      // An event stream may also be idle for long, so it has no timeout.
      if (incoming.headers['content-type']?.startsWith('text/event-stream')) {
        incoming.setTimeout(0);
        await response.flushBuffer();
      }
      for await (const chunk of body.stream()) {
        response.getOutputStream().write(chunk);
        // The last chunk is not flushed until the request ends, so that the journal is complete by the time the client
        // has its response.
        if (!incoming.complete || incoming.readableLength > 0) await response.flushBuffer();
      }
      return { status, reason, headers, body };
    } finally {
      body.release();
      incoming.destroy();
    }
  }

  close(): void {
    for (const agent of this.#agents.values()) agent.destroy();
    this.#agents.clear();
  }

  async #send(
    call: Call,
    target: URL,
    sent: OutgoingRequest,
    visits: number,
    mayRetry = true,
  ): Promise<IncomingMessage> {
    const outgoing = await this.#open(call, target, sent);
    // A rewrite may drop the Via header, so the earlier visits are written again.
    for (let visit = 0; visit <= visits; visit++) outgoing.appendHeader('Via', this.#via);
    try {
      return await new Promise((resolve, reject) => {
        outgoing.on('response', resolve).on('error', reject);
        outgoing.on('close', () => reject(new Error('the connection closed without an answer')));
        if (call.body && !sent.body) pipeline(call.body.stream(), outgoing).catch(reject);
        else outgoing.end(sent.body);
      });
    } catch (error) {
      // The upstream may have closed a keep-alive connection just as the connection was reused.
      const wasStale = outgoing.reusedSocket && (error as NodeJS.ErrnoException).code === 'ECONNRESET';
      if (mayRetry && wasStale && !call.body && IDEMPOTENT.includes(outgoing.method))
        return this.#send(call, target, sent, visits, false);
      throw error;
    }
  }

  async #open({ request, body }: Call, target: URL, sent: OutgoingRequest): Promise<ClientRequest> {
    const { upstreamCa: ca, upstreamTimeout: timeout } = this.#options;
    const client = target.protocol === 'https:' ? await import('node:https') : await import('node:http');
    const agent = this.#agents.get(target.protocol) ?? new client.Agent({ keepAlive: true, ca });
    this.#agents.set(target.protocol, agent);

    const length = sent.body?.length ?? request.getContentLength();
    const [host] = valuesOf(sent.headers, 'host');
    const outgoing = client.request(target, {
      agent,
      timeout,
      method: sent.method,
      path: target.pathname.replace(/\/$/, '') + sent.target,
      // Node would take the name to verify from the Host header, which may name another server.
      servername: isIP(target.hostname.replace(/[[\]]/g, '')) ? '' : target.hostname,
      signal: request.signal,
    });
    for (const [name, value] of endToEnd(sent.headers, 'host', 'expect', 'content-length'))
      if (!value.includes(this.#via)) outgoing.appendHeader(name, value);
    if (host !== undefined) outgoing.setHeader('Host', host);
    if (length >= 0) outgoing.setHeader('Content-Length', length);
    else if (body) outgoing.setHeader('Transfer-Encoding', 'chunked');
    return outgoing.on('timeout', () => outgoing.destroy(new Error(`the connection was idle for ${timeout} ms`)));
  }
}
