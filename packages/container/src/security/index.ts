export type * from './security-config.ts';
