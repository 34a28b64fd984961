export { DefaultServlet } from './default-servlet.ts';
export type { ResourceProvider } from './resource-provider.ts';
