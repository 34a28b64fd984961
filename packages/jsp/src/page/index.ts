export type { ApplicationFiles } from '../runtime/application-files.ts';
export type { CompileResult, CompilerOptions, Page, PageError, PageSettings } from './options.ts';
export { PageCompiler } from './page-compiler.ts';
