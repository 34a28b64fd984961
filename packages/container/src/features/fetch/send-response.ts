import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import { Response as ServletResponse } from '../../dispatch/response.ts';
import { toBytes } from '../../message/body-buffer.ts';
import { BodyReader } from './body-reader.ts';
import { LightResponse } from './light-response.ts';
import { isDecoded } from './sent-coding.ts';

const FLUSH_AFTER_BYTES = 32 * 1024;

/** Whether a value is a `Response` of any class. GraphQL Yoga, undici and node-fetch each have their own. */
export function isResponse(value: unknown): value is Response {
  const { status, headers } = Object(value) as { status?: unknown; headers?: Partial<Headers> | null };
  return typeof status === 'number' && typeof headers?.get === 'function' && 'body' in (value as object);
}

/** Copies a handler's `Response` to the servlet's response. Returns `undefined` if that needed no waiting. */
export function sendResponse(
  source: Response,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Promise<void> | undefined {
  const plain = LightResponse.plainPartsOf(source);
  const output = ServletResponse.isDirect(response) ? ServletResponse.findCycle(response)?.output : undefined;
  if (!plain || !output) return sendStream(source, request, response);
  const { status, statusText, headers, body } = plain;
  response.setStatus(status, statusText || undefined);
  for (const [name, value] of headers) {
    if (name === 'vary' || name === 'set-cookie') response.addHeader(name, value);
    else response.setHeader(name, value);
  }
  if (typeof body === 'string' && body.length <= output.bufferSize) output.writeText(body);
  else if (body !== null) output.writeWhole(toBytes(body));
  return undefined;
}

async function sendStream(source: Response, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
  const { signal } = request;
  const body = source.body ? new BodyReader(source.body) : null;
  const cancel = (): void => body?.cancel(signal.reason);
  if (signal.aborted) cancel();
  else signal.addEventListener('abort', cancel);
  try {
    const dropped = source.headers.has('content-encoding') ? await findStaleHeaders(source, body) : [];
    copyHead(source, response, dropped);
    if (body && request.getMethod() !== 'HEAD') await pump(body, signal, response);
  } finally {
    cancel();
  }
}

async function findStaleHeaders(source: Response, body: BodyReader | null): Promise<string[]> {
  if (await isDecoded(source, body)) return ['content-encoding', 'content-length'];
  // A decoded body may itself be compressed, as a .gz file is. The old length would then cut it short.
  return body && source.status !== 206 ? ['content-length'] : [];
}

function copyHead({ status, statusText, headers }: Response, response: HttpServletResponse, dropped: string[]): void {
  response.setStatus(status, statusText || undefined);
  for (const [anyCase, value] of headers) {
    const name = anyCase.toLowerCase();
    if (name === 'vary') response.addHeader(name, value);
    else if (name !== 'set-cookie' && !dropped.includes(name)) response.setHeader(name, value);
  }
  for (const cookie of cookiesOf(headers)) response.addHeader('set-cookie', cookie);
}

/** Some classes join cookies when they are iterated. node-fetch has `raw` in place of `getSetCookie`. */
function cookiesOf(headers: Partial<Headers> & { raw?(): Record<string, string[] | undefined> }): string[] {
  return headers.getSetCookie?.() ?? headers.raw?.()['set-cookie'] ?? [headers.get?.('set-cookie') ?? []].flat();
}

/**
 * Copies the body to the response. A body that is available at once is sent whole, with its length. If the next chunk
 * is not ready, the buffered bytes are flushed first.
 */
async function pump(body: BodyReader, signal: AbortSignal, response: HttpServletResponse): Promise<void> {
  for (let unflushed = 0; !signal.aborted;) {
    const reading = body.read();
    const isLate = (await Promise.race([reading, yieldToEventLoop(undefined)])) === undefined;
    if (isLate || unflushed >= FLUSH_AFTER_BYTES) {
      await response.flushBuffer();
      unflushed = 0;
    }
    const chunk = await reading;
    if (chunk === null) return;
    response.getOutputStream().write(chunk);
    unflushed += chunk.length;
  }
}
