export { ADMIN_STYLESHEET } from './look.ts';
