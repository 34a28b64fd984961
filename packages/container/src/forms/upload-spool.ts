import type { Container } from '../application/container.ts';

export class UploadSpool {
  constructor(readonly owner: Container) {}
  async start(): Promise<void> {}
  async stop(): Promise<void> {}
}
