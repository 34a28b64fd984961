// This module loads jose, so it is imported only for an application that has a BEARER or OPENID login.
export { BearerLogin } from './bearer-login.ts';
export { findLoginErrors } from './check-login.ts';
