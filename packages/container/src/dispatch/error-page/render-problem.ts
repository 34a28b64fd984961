import { ValidationException } from '@tureen/servlet-api';
import type { ServerConfig } from '../../base/config/server-config.ts';
import { parseQualityList } from '../../base/http/quality-list.ts';
import type { RequestHeaders } from '../../base/http/request-headers.ts';
import { reasonPhrase } from '../../base/http/status.ts';
import { inspectThrown } from '../../base/logging/thrown-value.ts';
import type { ErrorDocuments, ErrorPage } from './error-documents.ts';
import { renderErrorHtml } from './error-html.ts';
import { findSourceExcerpt } from './source-excerpt.ts';

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;

export interface Problem {
  readonly status: number;
  /** Text that is meant for the client. */
  readonly message: string | null;
  /** The thrown value. It is shown only with `server.debug`. */
  readonly error: unknown;
}

/** The server's settings for error pages. */
interface ErrorPageSettings {
  readonly config: ServerConfig;
  readonly errorDocuments: ErrorDocuments;
}

/**
 * Renders the server's own page for an error. A client that prefers or sends JSON gets problem details (RFC 9457). Other clients
 * get the configured error document, or else plain HTML.
 */
export function renderProblem(
  { config, errorDocuments }: ErrorPageSettings,
  headers: RequestHeaders,
  { status, message, error }: Problem,
): ErrorPage {
  const title = reasonPhrase(status) || 'Error';
  const showsError = status === 500 && error !== undefined && config.get('server.debug');
  const trace = showsError ? inspectThrown(error) : null;
  if (prefersJson(headers)) {
    const issues = error instanceof ValidationException ? error.issues : undefined;
    const problem = {
      type: 'about:blank',
      title,
      status,
      detail: message ?? undefined,
      issues,
      trace: trace ?? undefined,
    };
    return { contentType: 'application/problem+json', body: Buffer.from(JSON.stringify(problem)) };
  }
  const document = showsError ? undefined : errorDocuments.get(status);
  if (document) return document;
  const html = renderErrorHtml({
    status,
    title,
    message,
    trace,
    excerpt: showsError ? findSourceExcerpt(error) : null,
  });
  return { contentType: 'text/html; charset=utf-8', body: Buffer.from(html) };
}

function prefersJson(headers: RequestHeaders): boolean {
  const ranges = parseQualityList(headers.getList('accept') ?? '');
  const json = ranges.find(({ value }) => JSON_TYPE.test(value));
  const html = ranges.find(({ value }) => value === 'text/html');
  // A client that sends JSON and names neither type, as curl and fetch do, is a program.
  if (!json) return !html?.quality && JSON_TYPE.test(headers.get('content-type') ?? '');
  if (json.quality === 0) return false;
  return html
    ? json.quality > html.quality
    : json.quality >= (ranges.find(({ value }) => value === '*/*')?.quality ?? 0);
}
