import type { WebApplication } from '../application/web-application.ts';
import type { Dispatch } from '../dispatch/dispatch.ts';
export class SecurityHandler {
  constructor(readonly owner: WebApplication) {}
  readonly isActive: boolean = false;
  async start(): Promise<void> {}
  /** Runs before the first filter. False if it has answered the request itself. */
  admit(_dispatch: Dispatch, _askedPath: string): Promise<boolean> {
    throw new Error('not built');
  }
}
