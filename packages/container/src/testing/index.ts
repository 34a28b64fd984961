export * from './contracts.ts';
export { TestServer } from './test-server.ts';
