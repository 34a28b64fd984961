import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type { HttpSession } from '@tureen/servlet-api';
export class RequestSession {
  constructor(readonly owner: RequestCycle) {}
  readonly requestedId: string | null = null;
  readonly requestedIdSource: 'cookie' | 'url' | null = null;
  get(_create: boolean): Promise<HttpSession | null> {
    throw new Error('not built');
  }
  changeId(): Promise<string> {
    throw new Error('not built');
  }
  isRequestedIdValid(): Promise<boolean> {
    throw new Error('not built');
  }
  encodeURL(url: string): string {
    return url;
  }
}
