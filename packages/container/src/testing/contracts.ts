export * from '../session/contract/index.ts';
export * from '../static/contract/index.ts';
