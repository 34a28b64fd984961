import type { HttpServletResponse } from '@tureen/servlet-api';

export const DEFAULT_REALM_NAME = 'Authentication required';

/** A parameter's value in a `WWW-Authenticate` header. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Answers a client that has no use for a login page. */
export function refuseResource(response: HttpServletResponse, scheme: string): void {
  response.setHeader('Cache-Control', 'no-store');
  // RFC 9110 §15.5.2 requires a challenge. Browsers show no dialog for a scheme that they do not know.
  response.setHeader('WWW-Authenticate', scheme);
  response.sendError(401, 'This needs a login');
}
