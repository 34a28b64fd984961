import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type { HttpServletRequest, HttpServletResponse, Principal } from '@tureen/servlet-api';
export class RequestIdentity {
  constructor(readonly owner: RequestCycle) {}
  authType: string | null = null;
  principal: Principal | null = null;
  isInRole(_role: string): boolean {
    return false;
  }
  login(_username: string, _password: string): Promise<void> {
    throw new Error('not built');
  }
  logout(): Promise<void> {
    throw new Error('not built');
  }
  authenticate(_request: HttpServletRequest, _response: HttpServletResponse): Promise<boolean> {
    throw new Error('not built');
  }
}
