export { hashPassword, isPasswordHash, verifyPassword } from './password-hash.ts';
export type * from './security-config.ts';
