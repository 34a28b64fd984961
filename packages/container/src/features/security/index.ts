export { hashPassword, isPasswordHash, verifyPassword } from './password-hash.ts';
export { UsersFileRealm } from './users-file-realm.ts';
export type * from '../../model/security-config.ts';
export type * from '../../model/authenticator.ts';
export type { BearerLoginConfig, OpenIdLoginConfig } from '../../model/token-login-config.ts';
