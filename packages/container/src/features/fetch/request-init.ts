import type { HttpServletRequest } from '@tureen/servlet-api';
import type { LimitedBody } from './limited-body.ts';

/** What Node's `Request` is made from. `headers` takes the place of the request's own. */
export function toRequestInit(
  request: HttpServletRequest,
  body: LimitedBody | null,
  headers?: Headers | null,
): RequestInit {
  return {
    method: request.getMethod(),
    headers: headers ?? fieldsOf(request),
    body: body?.toStream() ?? null,
    duplex: 'half',
    signal: request.signal,
  };
}

export function fieldsOf(request: HttpServletRequest): [string, string][] {
  return request
    .getHeaderNames()
    .flatMap((name) => request.getHeaders(name).map((value): [string, string] => [name, value]));
}
