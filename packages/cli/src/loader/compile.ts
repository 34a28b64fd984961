import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type CommonJsExports, compilesAsCommonJs, findCommonJsExports, findCommonJsUse } from './commonjs-syntax.ts';
import type { Compiler, Transformed } from './compiler.ts';
import { isTypeScript, isUserFile } from './file-kinds.ts';
import { refuseMissingAwaits } from './missing-await.ts';
import { hasRenamedDefinition } from './renamed.ts';
import { isPlainModule } from './syntax-tree.ts';
import { trackMovedCalls } from './track-moved-calls.ts';
import type { Tsconfig } from './tsconfig.ts';

export type Format = 'module' | 'commonjs';

export interface SourceFile {
  readonly file: string;
  readonly source: string;
  readonly tsconfig: Tsconfig;
  /** The format that the extension, `"type": "module"` or the caller demands. Without one, the syntax decides. */
  readonly format: Format | undefined;
}

export interface CompiledModule {
  readonly format: Format;
  /** JavaScript with its source map. Absent if the source runs as it is. */
  readonly code?: string;
  /** Present for CommonJS. */
  readonly exports?: CommonJsExports;
  readonly hasLegacyDecorators?: boolean;
}

/** Makes a source file ready to run. Throws for a syntax error, and for a login check that is not awaited. */
export function compile(input: SourceFile, compiler: Compiler): CompiledModule {
  const { file, source } = input;
  const plainFormat = formatOfPlainJavaScript(input);
  if (plainFormat) {
    if (isUserFile(file)) refuseMissingAwaits({ code: source }, source, file);
    return { format: plainFormat };
  }
  let output = compiler.transform(input);
  if (isUserFile(file)) refuseMissingAwaits(output, source, file);
  const { format, variables } = chooseFormat(input, output.code);
  const toCommonJs = format === 'commonjs' && !compilesAsCommonJs(output.code);
  // Code that was written as an ES module stays in strict mode.
  const request = toCommonJs ? { ...input, toCommonJs, tsconfig: { ...input.tsconfig, alwaysStrict: true } } : input;
  if (toCommonJs) output = compiler.transform(request);
  if (hasRenamedDefinition(output.code)) output = compiler.transform({ ...request, keepNames: true });
  return {
    format,
    code: trackMovedCalls(output.code) + importOfVariables(variables, file) + sourceMapComment(output, file),
    exports: format === 'commonjs' ? findCommonJsExports(output.code) : undefined,
    hasLegacyDecorators: output.code.includes('__decorateClass('),
  };
}

/** The format of a file that Node can run as it is, or `undefined` if the file needs compiling. */
function formatOfPlainJavaScript({ file, source, format }: SourceFile): Format | undefined {
  if (!/\.[cm]?js$/.test(file)) return undefined;
  if (format !== 'module' && compilesAsCommonJs(source)) return 'commonjs';
  return format !== 'commonjs' && isPlainModule(source) ? 'module' : undefined;
}

/**
 * Chooses the format, and the variables of CommonJS that an ES module is given. TypeScript in a CommonJS project mixes
 * `import` with `require` and `__dirname`. Such a file runs as an ES module, so that it can import any other.
 */
function chooseFormat({ file, format }: SourceFile, code: string): { format: Format; variables: string[] } {
  if (format === 'commonjs') return { format, variables: [] };
  if (!isTypeScript(file))
    return { format: format ?? (compilesAsCommonJs(code) ? 'commonjs' : 'module'), variables: [] };
  const { variables, needsModule } = findCommonJsUse(code);
  // `import x = require('x')` is valid in an ES module, and compiles to a call of `require`.
  if (format === 'module') return { format, variables: variables.filter((name) => name === 'require') };
  const given = variables.filter((name) => name !== 'module' && name !== 'exports');
  const isCommonJs = given.length < variables.length ? !needsModule : given.length > 0 && compilesAsCommonJs(code);
  return isCommonJs ? { format: 'commonjs', variables: [] } : { format: 'module', variables: given };
}

/** An import is evaluated first wherever it is written. So this one can follow the code, and moves none of it. */
function importOfVariables(variables: readonly string[], file: string): string {
  if (variables.length === 0) return '';
  const source = `import { createRequire } from 'node:module';
    export const __filename = ${JSON.stringify(file)}, __dirname = ${JSON.stringify(dirname(file))};
    export const require = createRequire(__filename);`;
  return `import { ${variables.join()} } from "data:text/javascript,${encodeURIComponent(source)}";\n`;
}

function sourceMapComment({ map }: Transformed, file: string): string {
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(file).href] });
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`;
}
