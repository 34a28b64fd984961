import { type Awaitable, decodeText, type HttpServletRequest, type HttpServletResponse } from 'tureen';
import type { Engine } from '../engine.ts';
import { VerificationError } from '../journal/verification.ts';
import { withDownloads } from '../wire/downloads.ts';
import { ExpectationError, messageOf } from '../wire/expectation-error.ts';
import { Field } from '../wire/field.ts';
import { readDocument } from '../wire/json-document.ts';
import { checkParseSize, TooManyValuesError } from '../wire/parse-limits.ts';
import { controlSource } from '../wire/source.ts';
import type { ControlResponse } from './control-response.ts';
import { ROUTES } from './control-routes.ts';
import { checkCaller } from './guard.ts';

/** Serves a request for `/mockserver/NAME`, which belongs to the control API or to the dashboard. */
export async function serveControl(
  engine: Engine,
  name: string,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Promise<void> {
  response.setHeader('Cache-Control', 'no-store');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  const refusal = checkCaller(request, engine.settings);
  if (refusal?.status === 401) response.setHeader('WWW-Authenticate', 'Basic realm="Tureen mock"');
  if (!refusal && request.getMethod() === 'GET') {
    // The page brings the back-office with it, for its styles, which would slow every start.
    const { servePage } = await import('../page/serve-page.ts');
    if (servePage(engine, name, request, response)) return;
  }
  const { status, body, contentType }: ControlResponse = refusal
    ? { status: refusal.status, body: refusal.reason }
    : await runRoute(engine, name, request);
  response.setStatus(status);
  if (status === 405) response.setHeader('Allow', 'PUT');
  if (contentType !== undefined) response.setContentType(contentType);
  if (typeof body === 'string') response.getWriter().print(body);
  else if (body !== undefined) response.sendJson(body);
}

async function runRoute(engine: Engine, name: string, request: HttpServletRequest): Promise<ControlResponse> {
  const route = ROUTES.get(name);
  // The status is 400 because MockServer's client hides the body of a 404.
  if (!route)
    return {
      status: 400,
      body: `/mockserver/${name} is not supported. The routes are ${[...ROUTES.keys()].join(', ')} and dashboard`,
    };
  if (request.getMethod() !== 'PUT') return { status: 405, body: `/mockserver/${name} takes PUT` };
  const unknownParameter = [...new URLSearchParams(request.getQueryString() ?? '').keys()].find(
    (key) => !route.parameters?.includes(key),
  );
  if (unknownParameter !== undefined)
    return { status: 400, body: `The parameter ${unknownParameter} of /mockserver/${name} is not supported` };

  const bytes = await request.readBytes();
  let result;
  try {
    const text = route.ignoresBody ? '' : checkParseSize(await readBody(request, bytes), 'JSON');
    const source = controlSource(engine.settings, engine.log.warn);
    const run = (body: Field): Awaitable<ControlResponse> => route.run(engine, body.from(source), request);
    const isEmpty = ['', '""'].includes(text.trim());
    result = await withDownloads(source, () =>
      isEmpty ? run(new Field(undefined)) : readDocument(text, 'body', run, source.warn),
    );
  } catch (error) {
    if (error instanceof VerificationError) return { status: 406, body: error.message };
    if (error instanceof ExpectationError) return { status: 400, body: error.message };
    if (error instanceof TooManyValuesError) return { status: 413, body: `The body is too large: ${error.message}` };
    if (error instanceof RangeError) return { status: 400, body: 'The body is nested too deeply' };
    throw error;
  }
  try {
    if (route.changes) await engine.files.save();
    return result;
  } catch (error) {
    return { status: 500, body: `The change is applied, but it is not persisted: ${messageOf(error)}` };
  }
}

async function readBody(request: HttpServletRequest, bytes: Buffer): Promise<string> {
  if (request.getCharacterEncoding() !== null) return request.readText();
  return new Field(null).parseAs('text', () => decodeText(bytes));
}
