import type { WebApplication } from '../application/web-application.ts';
import type { Readable } from 'node:stream';
import type { Awaitable, DispatcherType, Servlet } from '@tureen/servlet-api';
import type { ServletMatch } from '../application/web-application.ts';
import type { RequestHead } from '../http/request-head.ts';
export class Site {
  constructor(readonly owner: WebApplication) {}
  async start(): Promise<void> {}
  async stop(): Promise<void> {}
  /** The path inside the application that answers in place of match.path (welcome file, SPA fallback), or null. */
  findStandIn(
    _servlet: Servlet,
    _match: ServletMatch,
    _type: DispatcherType,
    _head: RequestHead,
  ): Awaitable<string | null> {
    return null;
  }
  getRealPath(_path: string): string | null {
    throw new Error('not built');
  }
  getResource(_path: string): Promise<URL | null> {
    throw new Error('not built');
  }
  getResourceAsStream(_path: string): Promise<Readable | null> {
    throw new Error('not built');
  }
  getResourcePaths(_path: string): Promise<Set<string> | null> {
    throw new Error('not built');
  }
}
