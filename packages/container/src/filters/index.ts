export * from './compression/compression-filter.ts';
export { CorsFilter, type CorsOptions } from './cors/cors-filter.ts';
export * from './csrf/csrf-filter.ts';
export * from './rate-limit/rate-limit-filter.ts';
export * from './security-headers/security-headers-filter.ts';
