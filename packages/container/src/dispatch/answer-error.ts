import { HttpException, UnavailableException } from '@tureen/servlet-api';
import type { Field } from '../base/http/request-headers.ts';
import { isSameName, ResponseHead } from '../base/http/response-head.ts';
import { messageOf } from '../base/logging/logger.ts';
import { toReadable } from '../base/logging/thrown-value.ts';
import { MissingAwaitError } from '../message/await-check.ts';
import type { GateFailureHandler } from '../message/gated-sink.ts';
import { UploadLimitException } from '../message/upload-limit-exception.ts';
import { setAttributes } from './dispatch-attributes.ts';
import { Dispatcher } from './dispatcher.ts';
import { type ChosenPage, findErrorPage } from './error-page/find-error-page.ts';
import { type Problem, renderProblem } from './error-page/render-problem.ts';
import type { RequestCycle } from './request-cycle.ts';

/** These headers describe the body that an error page replaces, so they are removed. */
const CONTENT_HEADERS = ['Content-Encoding', 'Content-Disposition', 'Content-Language', 'ETag', 'Last-Modified'];

/** These headers describe the answer that a crash lost: its content, where it leads, and how long it may be cached. */
const LOST_ANSWER_HEADER =
  /^(?:content-(?!security-policy)[\w-]+|(?:repr-)?digest|etag|last-modified|accept-ranges|trailer|location|refresh|expires|age|surrogate-control|(?:[\w-]+-)?cache-control|x-accel-[\w-]+|x-sendfile)$/i;

/** Writes the page that `sendError` asked for. */
export function answerError(cycle: RequestCycle, message: string | null): Promise<void> {
  return writePage(cycle, { status: cycle.output.head.status, message, error: undefined });
}

/** Reports a failure and ends the response with an error page. If it is too late for a page, aborts the response. */
export async function answerFailure(cycle: RequestCycle, thrown: unknown): Promise<void> {
  const { output, exchange } = cycle;
  const readable = toReadable(thrown);
  const error = readable instanceof UploadLimitException ? readable.cause : readable;
  cycle.report(error);
  // The commit listeners run once. So if one of them throws on the error page, a second attempt succeeds.
  for (let attempt = 0; attempt < 2 && !output.isStarted && !exchange.isAborted; attempt++) {
    try {
      // Like sendError, an HttpException is a response that the application chose, so all its headers are kept.
      if (!(error instanceof HttpException)) keepHeaders(output.head, headersToKeep(output.head, error));
      await writePage(cycle, describeFailure(output.head, error));
      output.close();
    } catch (pageError) {
      cycle.report(pageError);
    }
  }
  output.abort();
}

/**
 * Reports a failure that happened after the application produced its response. If that response is still unsent, sends
 * the server's own error page in its place.
 */
export function replaceWithFailure(
  cycle: RequestCycle,
  thrown: unknown,
  unsent: Parameters<GateFailureHandler>[1],
): void {
  const error = toReadable(thrown);
  cycle.report(error);
  if (!unsent) return;
  const head = new ResponseHead();
  // A cookie may name a session that could not be stored.
  keepHeaders(
    head,
    headersToKeep(unsent.head, error).filter(([name]) => !isSameName(name, 'Set-Cookie')),
  );
  const { contentType, body } = renderProblem(cycle.host, cycle.exchange.head.headers, describeFailure(head, error));
  head.contentType = contentType;
  unsent.sink.send(head, body);
  cycle.output.cancel();
}

/** The headers that go from a failed response to its error page, such as a request id, CORS headers and cookies. */
function headersToKeep({ fields }: ResponseHead, error: unknown): Field[] {
  // After a missing await, any header may be meant for a user who was wrongly let in.
  if (fields === null || error instanceof MissingAwaitError) return [];
  return fields.filter(([name, value]) => !LOST_ANSWER_HEADER.test(name) || forbidsCaching(name, value));
}

function forbidsCaching(name: string, value: string): boolean {
  return (
    isSameName(name, 'Cache-Control') && /\bno-store\b|^(?:[\s,]*(?:private|no-cache|must-revalidate))+$/i.test(value)
  );
}

function keepHeaders(head: ResponseHead, fields: readonly Field[]): void {
  head.reset();
  for (const [name, value] of fields) head.add(name, value);
}

/** Sets the status for an error on `head`, and returns the problem that the error page shows. */
function describeFailure(head: ResponseHead, error: unknown): Problem {
  let retryAfterSeconds = 1;
  head.status = error instanceof HttpException ? error.status : 500;
  head.reason = null;
  if (error instanceof UnavailableException) {
    head.status = error.isPermanent() ? 404 : 503;
    retryAfterSeconds = Math.max(1, error.getUnavailableSeconds());
  }
  if (head.status === 503 && head.getAll('Retry-After').length === 0)
    head.add('Retry-After', String(retryAfterSeconds));
  return { status: head.status, message: (error instanceof HttpException && error.message) || null, error };
}

async function writePage(cycle: RequestCycle, problem: Problem): Promise<void> {
  const { output, exchange } = cycle;
  const { head } = output;
  if (problem.status === 413 && exchange.body?.trailers === null) head.close = true;
  for (const name of CONTENT_HEADERS) head.remove(name);
  output.resetContent();
  const pages = cycle.dispatch ? cycle.application.definition.errorPages : [];
  // An exception that carries a status is not a crash. It gets the page for its status, not the page for all errors.
  const carriesStatus = problem.error instanceof HttpException || problem.error instanceof UnavailableException;
  const candidates = carriesStatus ? pages.filter(({ error }) => error !== Error && error !== 'Error') : pages;
  const page = findErrorPage(candidates, problem.status, problem.error);
  if (page && (await dispatchToPage(cycle, page, problem))) return;
  const { contentType, body } = renderProblem(cycle.host, cycle.exchange.head.headers, problem);
  output.resetContent();
  head.status = problem.status;
  output.contentType.setType(contentType);
  output.writeWhole(body);
}

/** Dispatches to an application's error page. Returns false if the page failed and another page can still be sent. */
async function dispatchToPage(
  cycle: RequestCycle,
  { location, error }: ChosenPage,
  problem: Problem,
): Promise<boolean> {
  const { output, request, response } = cycle;
  try {
    const dispatcher = Dispatcher.toPath(cycle.application, location);
    await dispatcher?.dispatch('ERROR', request, response, (dispatch) => {
      dispatch.method = 'GET';
      setAttributes(dispatch, 'jakarta.servlet.error.', {
        status_code: problem.status,
        message: error === undefined ? (problem.message ?? '') : messageOf(problem.error),
        exception: error,
        exception_type: error instanceof Object ? error.constructor : null,
        method: request.getMethod(),
        request_uri: request.getRequestURI(),
        query_string: request.getQueryString(),
        servlet_name: cycle.servletName,
      });
    });
    if (output.streamFailure) throw output.streamFailure;
    if (dispatcher && !output.pendingError) return true;
    cycle.logger.warn({}, `The error page ${location} is missing or answered with an error`);
  } catch (failure) {
    if (output.isStarted) throw failure;
    cycle.logger.error({ err: failure }, `The error page ${location} failed`);
  }
  for (const name of CONTENT_HEADERS) output.head.remove(name);
  return false;
}
