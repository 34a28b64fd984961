import { Readable } from 'node:stream';
import { type Markup, toText } from '../../el/index.ts';
import { encodeQueryPart } from '../../java/charsets.ts';
import { includeWithStatus } from '../../runtime/dispatch.ts';
import { JspTagException } from '../../runtime/exceptions.ts';
import type { PageRun } from '../../runtime/page-run.ts';

export type Parameters = readonly (readonly [name: unknown, value: unknown])[];

const ABSOLUTE = /^[a-z\d+.-]*:/i;

export function queryOf(parameters: Parameters, charset = 'utf-8'): string {
  return parameters
    .filter(([name]) => toText(name) !== '')
    .map((pair) => pair.map((part) => encodeQueryPart(toText(part), charset)).join('='))
    .join('&');
}

/** As in JSTL, the new parameters go before those that the URL has. */
function addQuery(url: string, query: string): string {
  if (query === '') return url;
  return url.includes('?') ? url.replace('?', () => `?${query}&`) : `${url}?${query}`;
}

function resolve({ request, response }: PageRun, url: string, context: string | null, parameters: Parameters): string {
  let base = url.startsWith('/') ? request.getContextPath() : '';
  if (context !== null && !ABSOLUTE.test(url)) {
    if (!context.startsWith('/') || !url.startsWith('/'))
      throw new JspTagException('With a context, both the context and the URL must start with "/"');
    base = context === '/' ? '' : context;
  }
  return addQuery(base + url, parameters.length === 0 ? '' : queryOf(parameters, response.getCharacterEncoding()));
}

/** The value of a `c:url`. */
export function buildUrl(run: PageRun, url: string, context: string | null, parameters: Parameters): string {
  const resolved = resolve(run, url, context, parameters);
  return ABSOLUTE.test(resolved) ? resolved : run.response.encodeURL(resolved);
}

/** Keeps a URL that was computed from ending the attribute or the script that it is written into. */
export function encodeMarkupInUrl(url: string): string {
  return url.replace(/["'<>]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function redirect(run: PageRun, url: string, context: string | null, parameters: Parameters): void {
  const resolved = resolve(run, url, context, parameters);
  run.response.sendRedirect(ABSOLUTE.test(resolved) ? resolved : run.response.encodeRedirectURL(resolved));
}

export function describeForeignImport(url: string): string | null {
  if (!ABSOLUTE.test(url) && !url.startsWith('//')) return null;
  return `c:import reaches only this application, not ${JSON.stringify(url)}. Fetch it in a servlet, and pass it to the page`;
}

/** The content that a `c:import` names. */
export async function importUrl(
  run: PageRun,
  url: string,
  context: string | null,
  parameters: Parameters,
  encoding: string | null,
): Promise<string | Markup> {
  const refusal = url === '' ? 'c:import needs a url, and it is empty' : describeForeignImport(url);
  if (refusal !== null) throw new JspTagException(refusal);
  if (context !== null && context.replace(/\/$/, '') !== run.request.getContextPath())
    throw new JspTagException(`c:import reaches only this application, not the context ${JSON.stringify(context)}`);
  const { out } = run;
  const body = run.pushBody();
  try {
    const status = await includeWithStatus(run, addQuery(url, queryOf(parameters)), encoding || undefined);
    if (status < 200 || status > 299)
      throw new JspTagException(`c:import got the status ${status} from ${JSON.stringify(url)}`);
    return body.toValue(false);
  } finally {
    run.out = out;
  }
}

/** What `varReader` names: a stream of the text. */
export function toReader(value: unknown): Readable {
  return Readable.from([toText(value)]);
}
