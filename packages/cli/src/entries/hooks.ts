export * from '../loader/hooks.ts';
