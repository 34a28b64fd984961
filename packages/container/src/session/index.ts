export type { SessionConfig } from './session-config.ts';
export type { SessionStorage } from './session-storage.ts';
