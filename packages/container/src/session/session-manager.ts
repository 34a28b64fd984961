import type { WebApplication } from '../application/web-application.ts';

export class SessionManager {
  constructor(readonly owner: WebApplication) {}
  async start(): Promise<void> {}
  async stop(): Promise<void> {}
}
