export type { NodeMiddleware, NodeRequest } from './handlers.ts';
export { NodeFilter } from './node-filter.ts';
export { NodeServlet, type NodeServletOptions } from './node-servlet.ts';
