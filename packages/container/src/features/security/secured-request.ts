import type { HttpServletRequest } from '@tureen/servlet-api';
import type { Dispatch } from '../../dispatch/dispatch.ts';
import { Request } from '../../dispatch/request.ts';
import type { SessionAccess } from '../../dispatch/services.ts';
import type { RedirectedRequest } from '../../message/https-redirect.ts';
import type { PendingWork } from '../../message/pending-work.ts';
import type { RequestParameters } from '../../message/request-parameters.ts';
import type { ResponseOutput } from '../../message/response-output.ts';
import type { RequestIdentity } from './request-identity.ts';

/** The parts of a request that constraints and login use. */
export interface SecuredRequest extends RedirectedRequest {
  readonly request: HttpServletRequest;
  readonly output: ResponseOutput;
  readonly work: PendingWork;
  readonly requestURI: string;
  readonly queryString: string | null;
  readonly parameters: RequestParameters;
  readonly session: SessionAccess;
  readonly identity: RequestIdentity;
  /** Fails the request if the promise that it returns is never awaited. */
  requireAwait<T>(call: string, promise: Promise<T>): Promise<T>;
}

/** The parts behind a request of the container, through any wrappers. */
export function securedOf(request: HttpServletRequest): SecuredRequest {
  return Request.dispatchOf(request).cycle as Dispatch['cycle'] & { identity: RequestIdentity };
}
