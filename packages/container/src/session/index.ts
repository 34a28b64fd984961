export { FileSessionStorage } from './file/file-session-storage.ts';
export { MemorySessionStorage } from './memory-session-storage.ts';
export { RedisSessionStorage, type RedisSessionStorageOptions } from './redis/redis-session-storage.ts';
export type { SessionConfig, SessionCookieConfig } from './session-config.ts';
export * from './session-storage.ts';
