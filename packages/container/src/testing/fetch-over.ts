import { type IncomingMessage, request as sendRequest } from 'node:http';
import { type Duplex, pipeline, Readable } from 'node:stream';
import { allowsContent } from '../base/http/status.ts';

/** Makes the request for the arguments of `fetch`. A path stands for a URL on `http://localhost`. */
export function toRequest(input: Request | URL | string, init?: RequestInit): Request {
  return new Request(typeof input === 'string' && input.startsWith('/') ? `http://localhost${input}` : input, init);
}

/** Sends a request over a connection with Node's HTTP client, which shares no code with the server under test. */
export function fetchOver(connection: Duplex, request: Request): Promise<Response> {
  const url = new URL(request.url);
  const headers: Record<string, string> = { host: url.host, ...Object.fromEntries(request.headers) };
  if (request.body && !request.headers.has('content-length')) headers['transfer-encoding'] = 'chunked';
  return new Promise((resolve, reject) => {
    const outgoing = sendRequest({
      method: request.method,
      path: url.pathname + url.search,
      headers,
      signal: request.signal,
      maxHeaderSize: 1024 * 1024,
      createConnection: () => connection,
    });
    outgoing.on('error', reject);
    outgoing.on('response', (incoming) => {
      try {
        resolve(toResponse(incoming, request.method));
      } catch (error) {
        outgoing.destroy(error as Error);
      }
    });
    if (request.body) pipeline(Readable.fromWeb(request.body), outgoing, () => undefined);
    else outgoing.end();
  });
}

function toResponse(incoming: IncomingMessage, method: string): Response {
  const { statusCode: status = 0, statusMessage: statusText, headersDistinct } = incoming;
  const headers = Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    values.map((value) => [name, value]),
  );
  const hasBody = method !== 'HEAD' && allowsContent(status);
  if (!hasBody) incoming.resume();
  return new Response(hasBody ? Readable.toWeb(incoming) : null, { status, statusText, headers });
}
