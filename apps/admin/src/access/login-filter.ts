import {
  type Filter,
  type FilterChain,
  HttpException,
  type HttpServletRequest,
  type HttpServletResponse,
} from 'tureen';
import { type Account, isSameText } from './account.ts';
import { isChange } from './same-origin.ts';

const VISITOR = 'admin.visitor';

/** The administrator, during one request. */
export interface Visitor {
  readonly login: string;
  /** What each change must carry, as the field `_csrf` or the header `X-CSRF-Token`. */
  readonly token: string;
}

export function visitorOf(request: HttpServletRequest): Visitor | null {
  return request.getAttribute<Visitor>(VISITOR);
}

/** Lets only the administrator pass, and only with the CSRF token if the request changes something. */
export class LoginFilter implements Filter {
  readonly #account: Account;

  constructor(account: Account) {
    this.#account = account;
  }

  async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    const token = await this.#account.tokenOf(request);
    if (token === null) {
      askToLogIn(request, response);
      return;
    }
    request.setAttribute(VISITOR, { login: this.#account.login, token } satisfies Visitor);
    if (isChange(request) && !isSameText(await sentToken(request), token)) {
      throw new HttpException(403, 'This form is out of date. Go back, reload the page and try again.');
    }
    await chain.doFilter(request, response);
  }
}

function askToLogIn(request: HttpServletRequest, response: HttpServletResponse): void {
  // A page's script would follow a redirect, and take the login form for its answer.
  if (request.getHeader('X-CSRF-Token') !== null) throw new HttpException(403, 'You are no longer logged in.');
  const query = request.getQueryString();
  const asked = request.getRequestURI() + (query === null ? '' : `?${query}`);
  const relocate = request.getServletPath() === '/Logout' ? '' : `?relocate=${encodeURIComponent(asked)}`;
  response.sendRedirect(`${request.getContextPath()}/Login${relocate}`, isChange(request) ? 303 : 302);
}

async function sentToken(request: HttpServletRequest): Promise<string> {
  const header = request.getHeader('X-CSRF-Token');
  if (header === null && isUpload(request)) await request.getParts();
  return header ?? request.getPostParameter('_csrf') ?? '';
}

export function isUpload(request: HttpServletRequest): boolean {
  return /^multipart\/form-data/i.test(request.getContentType() ?? '');
}
