export type { ContractCheck } from './contract.ts';
export { resourceProviderContract } from './resource-provider-contract.ts';
export { sessionStorageContract } from './session-storage-contract.ts';
export type { TestClient } from './test-client.ts';
export { TestServer, type TestServerOptions } from './test-server.ts';
