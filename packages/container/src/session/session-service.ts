import type { Container } from '../application/container.ts';

export class SessionService {
  constructor(readonly owner: Container) {}
  async start(): Promise<void> {}
  async stop(): Promise<void> {}
}
