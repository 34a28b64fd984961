import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bundleSingleFile } from '../scripts/bundle.js';
import { root } from '../scripts/workspace.js';
import { runProcess, runTureen, startTureen, tempFolder } from './support/index.ts';
import { siteFiles, textAt } from './support/sites.ts';
import { writeFiles } from './support/temp-folder.ts';

const EMPTY_SITE = `import { DeploymentDescriptorBuilder } from 'tureen';
export default DeploymentDescriptorBuilder.create().addServletContext().end();`;

/** Has `tureen check` load a site that imports `main`, and gives the result of the command. */
async function load(files, main = Object.keys(files)[0]) {
  const cwd = tempFolder({ ...files, 'site.mjs': `import './${main}';\n${EMPTY_SITE}` });
  const result = await runTureen(['check', 'site.mjs'], { cwd });
  return { ...result, output: result.output.replaceAll(`${cwd}/`, '') };
}

/** The first line that the first file prints. */
async function printedBy(files) {
  const result = await load(files);
  expect(result, result.output).toMatchObject({ code: 0, stderr: '' });
  return result.stdout.split('\n')[0];
}

const KIND = 'const kind = (...args) => console.log(typeof args[1] === "object" ? "standard" : "legacy");';
const DECORATED = `${KIND} export class A { @kind method() {} }`;
const COMMONJS = { 'package.json': '{ "type": "commonjs" }' };
const MODULE = { 'package.json': '{ "type": "module" }' };
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('decorators', () => {
  test.each([
    ['without a tsconfig', { 'a.ts': DECORATED }, 'standard'],
    ['in JavaScript', { 'a.js': DECORATED }, 'standard'],
    ['in CommonJS', { 'a.cjs': DECORATED.replace('export', '') }, 'standard'],
    [
      'by a tsconfig with comments, in UTF-16',
      {
        'a.ts': DECORATED,
        'tsconfig.json': utf16('{ // x\n"compilerOptions": { /* y */ "experimentalDecorators": true, }, }'),
      },
      'legacy',
    ],
    [
      'by what it extends, from a path and a package',
      {
        'src/a.ts': DECORATED,
        'tsconfig.json': '{ "extends": ["./config/first", "./config/second.json"] }',
        'config/first.json': '{ "compilerOptions": { "experimentalDecorators": false } }',
        'config/second.json': '{ "extends": "@shop/config" }',
        'node_modules/@shop/config/tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
      },
      'legacy',
    ],
    [
      'by the nearest tsconfig',
      {
        'src/a.ts': DECORATED,
        'src/tsconfig.json': '',
        'tsconfig.json': '{"compilerOptions":{"experimentalDecorators":true}}',
      },
      'standard',
    ],
  ])('%s', async (_name, files, kind) => {
    expect(await printedBy(files)).toBe(kind);
  });

  test.each([false, true])(
    'leave classes their names, with experimentalDecorators %s',
    async (experimentalDecorators) => {
      const files = {
        'a.ts': `const seen = []; const mark = (type) => void seen.push(type.name);
        @mark export class Cart { static empty = new Cart(); accessor size = 1; }
        @mark export default class Shop {}
        function inner() { class Cart {} return Cart.name; }
        console.log([...seen, Cart.name, Cart.empty.constructor.name, Shop.name, inner()].join());`,
        'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators } }),
      };
      expect(await printedBy(files)).toBe('Cart,Shop,Cart,Cart,Shop,Cart');
    },
  );

  test('leave alone text that only looks like compiled code', async () => {
    const files = {
      'a.ts': `const text: string = '__privateMethod(a).call(b) class _Cart {}';
      function outer() { const inner = () => 1; return inner; }
      console.log(text, outer.toString().includes('__name'));`,
    };
    expect(await printedBy(files)).toBe('__privateMethod(a).call(b) class _Cart {} false');
  });

  test('of fields can define accessors, as with tsc', async () => {
    const files = {
      'a.ts': `const inject = (target, name) => void Object.defineProperty(target, name, { get: () => 'given' });
        class A { @inject store: string; constructor(@((() => {}) as any) unused?: string) {} } console.log(new A().store);`,
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    };
    expect(await printedBy(files)).toBe('given');
  });
});

test.each([
  [
    'namespaces, enums and parameter properties',
    {
      'a.ts': `namespace N.M { const hidden = 1; export const shown = hidden + 1; }
        const enum E { A = 3 } class P { constructor(readonly x: number) {} }
        { using _ = { [Symbol.dispose]() {} }; } console.log(N.M.shown, E.A, new P(4).x);`,
    },
    '2 3 4',
  ],
  [
    'types imported without `type`, whatever the tsconfig says',
    {
      'a.ts': "import { Shape, one } from './b'; const x: Shape = one; console.log(x);",
      'b.ts': 'export interface Shape {} export const one = 1;',
      'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
    },
    '1',
  ],
  [
    'functions whose text is run elsewhere',
    {
      'a.ts':
        'const outer = () => { const inner = (): number => 1; return inner(); }; console.log(new Function(`return (${outer})()`)());',
    },
    '1',
  ],
  [
    'TSX with a factory',
    {
      'a.ts': "import { page } from './page.js'; console.log(page);",
      'page.tsx': 'const h = (tag: string, _: null, text: string) => tag + text; export const page = <b>1</b>;',
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
    },
    'b1',
  ],
  [
    'TSX with a runtime',
    {
      'a.tsx': 'console.log(<b>1</b>);',
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "view" } }',
      'node_modules/view/package.json': '{ "exports": { "./jsx-runtime": "./run.mjs" } }',
      'node_modules/view/run.mjs': 'export const jsx = (tag, props) => tag + props.children;',
    },
    'b1',
  ],
  [
    'paths, relative to the file that declares them',
    {
      'a.ts':
        "import a from '@/a.js'; import b from '@/deep/b'; import c from 'one'; import d from './d.cjs'; console.log(a, b, c, d);",
      'd.cjs': "module.exports = require('@/a').default;",
      'tsconfig.json': '{ "extends": "./config/base" }',
      'config/base.json': JSON.stringify({
        compilerOptions: {
          paths: { '@/*': ['../none/*', '../lib/*'], '@/deep/*': ['${configDir}/far/*'], one: ['../lib'] },
        },
      }),
      'lib/a.ts': 'export default 1;',
      'far/b.ts': 'export default 2;',
      'lib/index.ts': 'export default 3;',
    },
    '1 2 3 1',
  ],
  [
    'baseUrl, which hides no package',
    {
      'src/a.ts': "import a from 'lib/a'; import b from 'store'; import { sep } from 'path'; console.log(a, b, sep);",
      'tsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }',
      'src/lib/a.ts': 'export default 1;',
      'src/store.ts': 'export default 0;',
      'src/path.ts': '',
      'node_modules/store/index.js': 'module.exports = 2;',
    },
    '1 2 /',
  ],
  [
    '#imports that name .js for .ts',
    {
      'a.ts': "import x from '#lib/x.js'; import y from './b.cts'; console.log(x, y);",
      'b.cts': "export = require('#lib/y.js').y;",
      'package.json': '{ "type": "module", "imports": { "#lib/*": "./lib/*" } }',
      'lib/x.ts': 'export default 1 as number;',
      'lib/y.ts': 'export const y: number = 2;',
    },
    '1 2',
  ],
  [
    'JSON with and without an attribute',
    {
      'a.ts': `import a, { name } from './a.json'; const b = (await import('./a.json', { with: { type: 'json' } })).default;
        console.log(a === b, name, (await import('./b.json')).default.length);`,
      'a.json': utf16('{ "name": "é", "default": 1, "a-b": 2 }'),
      'b.json': '\ufeff[1]',
    },
    'true é 1',
  ],
  [
    'CommonJS that looks like a module',
    {
      'a.js':
        'const text = `\nimport x from "y";\nexport default 1`; /*\nexport {} */ console.log(typeof require, this === exports);',
    },
    'function true',
  ],
  [
    'a module that does not look like one',
    { 'a.js': "/**/import{b}from'./b';console.log(b)", 'b.js': 'const b = await 1; export{b}', ...COMMONJS },
    '1',
  ],
  [
    '.cts in each style',
    {
      'a.mts': `import one from './b.cjs'; import { two, three } from './c.cts'; import { four } from './d.cts';
        import path = require('node:path'); console.log(one, two, three, four, path.sep);`,
      'b.cts': "import path = require('node:path'); export = path.sep.length;",
      'c.cts': "export const two: number = 2; export * from './e';",
      'd.cts': 'const four: number = 4; module.exports = { four };',
      'e.ts': 'export const three: number = 3;',
      ...MODULE,
    },
    '1 2 3 4 /',
  ],
  [
    'require in a CommonJS project, of TypeScript, JSON and tureen',
    {
      'a.ts': `import { HttpServlet } from 'tureen'; import { basename } from 'node:path';
        const { B } = require('./b');
        console.log(new B() instanceof HttpServlet, require('tureen').HttpServlet === HttpServlet, require('./c.json'), basename(__filename));`,
      'b.ts':
        "import { HttpServlet } from 'tureen'; export class B extends HttpServlet { url: string = import.meta.url; }",
      'c.json': utf16('1'),
      ...COMMONJS,
    },
    'true true 1 a.ts',
  ],
  [
    'names that Node cannot find in CommonJS, as tsc does',
    {
      'a.ts': `import tools, { chunk } from 'tools'; import { greet } from './old'; import { count, add } from './state.js';
        import { one } from './api'; export { other } from 'tools'; add(); console.log(chunk === tools.chunk, greet(), count, one);`,
      'api.ts': 'const api = { one: 1 }; export = api;',
      'old.js': 'module.exports = { a: 1, greet: () => "hi" };',
      'state.js': 'export let count = 0; export const add = () => count++;',
      'node_modules/tools/index.js': 'module.exports = Object.assign(() => {}, { chunk() {}, other: 1 });',
      ...COMMONJS,
    },
    'true hi 1 1',
  ],
  [
    'a module that only exports the names module and exports',
    {
      'a.ts': "export { b as module } from './b'; export * as exports from './b'; console.log(1);",
      'b.ts': 'export const b = await 1;',
    },
    '1',
  ],
  [
    'top-level await in a CommonJS project',
    { 'a.ts': "import { b } from './b'; console.log(b);", 'b.ts': 'export const b: number = await 1;', ...COMMONJS },
    '1',
  ],
  [
    'a module once, whether import or require is first',
    {
      'a.ts': `import { early } from './early'; import required from './b.cts';
        const { lazy } = await import('./lazy');
        console.log(required.early === early, required.lazy === lazy);`,
      'b.cts': "export = { ...require('./early'), ...require('./lazy') };",
      'early.ts': 'export const early = {};',
      'lazy.ts': 'export const lazy = {};',
    },
    'true true',
  ],
  [
    'a JavaScript module that is required, and imports tureen',
    {
      'a.cjs': "console.log(require('./b.js').name);",
      'b.js': "import { HttpServlet } from 'tureen'; export const name = typeof HttpServlet;",
    },
    'function',
  ],
  [
    'CommonJS in UTF-16, in a folder with odd characters',
    { 'a.js': "import { b } from './é%20%23/b.cjs'; console.log(b);", 'é #/b.cjs': utf16('exports.b = "é";') },
    'é',
  ],
  [
    'more files than are compiled one by one',
    Object.fromEntries(
      Array.from({ length: 12 }, (_, n) => [
        `f${n}.ts`,
        n < 11 ? `import './f${n + 1}';` : 'console.log(11 as number);',
      ]),
    ),
    '11',
  ],
])('loads %s', async (_name, files, printed) => {
  expect(await printedBy(files)).toBe(printed);
});

test.each([
  ['site.cjs', "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = BUILDER;"],
  ['site.js', 'module.exports = BUILDER;'],
  ['site.cts', 'export default BUILDER;'],
  ['site.ts', 'export = BUILDER;'],
  ['site.tsx', 'export default BUILDER;'],
])('takes the descriptor of %s: %s', async (name, source) => {
  const builder = "require('tureen').DeploymentDescriptorBuilder.create().addServletContext().withContextPath('/shop')";
  const cwd = tempFolder({ [name]: source.replace('BUILDER', builder) });
  expect(await runTureen(['check', name], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('/shop'),
  });
});

test('warns of a module that runs twice, since it is required in a cycle of imports', async () => {
  const result = await load({
    'a.ts':
      "export const a = 1; export const b = () => require('./b.cts'); if (!globalThis.seen) { globalThis.seen = true; b(); }",
    'b.cts': "console.log(require('./a').a);",
  });
  expect(result).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^1\n/),
    stderr: expect.stringContaining('a.ts runs twice'),
  });
});

const TYPES = 'interface A {\n  a: 1;\n}\n';
const UNAWAITED = 'doFilter(request) { if (!request.getSession(false)) deny(); }';

test.each([
  [
    'a syntax error after other scripts',
    { 'a.ts': "import './b';", 'b.ts': '\nconst é = "日本", b: = 1;' },
    'b.ts:2:20: syntax error: ',
  ],
  ['a syntax error in JavaScript', { 'a.cjs': "require('./b');", 'b.js': '\n\nfoo(;' }, 'b.js:3:5: syntax error: '],
  ['a syntax error in JSON', { 'a.ts': "import './b.json';", 'b.json': '{\n"a": }' }, 'b.json:2:6: syntax error: '],
  ['a missing export', { 'a.ts': `${TYPES}import { b } from './b';\nb();`, 'b.ts': 'export {};' }, 'a.ts:4: '],
  [
    'a name that CommonJS lacks',
    { 'a.ts': `${TYPES}import { b } from './b';\nb();`, 'b.js': 'exports.c = 1;' },
    'a.ts:4: The module',
  ],
  ['a missing file', { 'a.ts': `${TYPES}import { b } from './b';\nb();` }, 'a.ts:4: '],
  ['a throw', { 'a.ts': `${TYPES}const a: A = { a: 1 }; throw new Error('x');` }, 'a.ts:4:30: x'],
  ['a throw in CommonJS', { 'a.cts': `${TYPES}export const a: A = { a: 1 }; throw new Error('x');` }, 'a.cts:4:37: x'],
  ['a parameter decorator', { 'a.ts': 'class A { m(@x a) {} }' }, 'Set experimentalDecorators in tsconfig.json'],
  ['a missing await in .cts', { 'a.cts': `${TYPES}export class B { ${UNAWAITED} }` }, 'a.cts:4: missing await: '],
  ['a missing await in TSX', { 'a.tsx': `${TYPES}class B { a = <b />; ${UNAWAITED} }` }, 'a.tsx:4: missing await: '],
  [
    'a missing await in a required file',
    { 'a.cjs': "require('./b');", 'b.js': `\nclass B { ${UNAWAITED} }` },
    'b.js:2: missing await: ',
  ],
  [
    'a missing await of what was required',
    { 'a.cjs': "const { verifyPassword } = require('tureen');\nif (verifyPassword('a', 'b')) pass();" },
    'a.cjs:2: missing await: ',
  ],
  [
    'a missing await in a decorated class',
    {
      'a.ts': `${TYPES}@x class B { @x field = 1; async #isIn(request) { return request.authenticate(1); }
        doGet(request) { if (this.#isIn(request)) pass(); } }`,
    },
    'a.ts:5: missing await: this.#isIn(request) ',
  ],
])('names the place of %s', async (_name, files, message) => {
  expect(await load(files)).toMatchObject({ code: 1, output: expect.stringContaining(message) });
});

test.each([
  ['{ "extends": "@tsconfig/node20" }', 'tsconfig.json extends @tsconfig/node20, which is missing'],
  ['{ "extends": "./tsconfig.json" }', 'which extends it in turn'],
  ['{\n"compilerOptions" {} }', 'tsconfig.json:2:19: syntax error'],
  ['{ "compilerOptions": { "experimentalDecorators": "yes" } }', 'experimentalDecorators is ignored'],
  ['{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }', 'emitDecoratorMetadata'],
])('warns of the tsconfig %s, and goes on', async (tsconfig, warning) => {
  const result = await load({ 'a.ts': DECORATED, 'tsconfig.json': tsconfig });
  expect(result).toMatchObject({ code: 0, stderr: expect.stringContaining(warning) });
});

test("a worker's log and the debug page give the line and column of the source", async () => {
  const body = "const a: Map<string, number> = new Map(); throw new Error('at ' + a.size)";
  const cwd = tempFolder(siteFiles(body, 'enum E { A, B } interface I {}'));
  const server = await startTureen(['-Dserver.workers=2', '-Dserver.debug=true'], { cwd });
  const place = `${join(cwd, 'site.ts')}:5:53`;
  expect(await textAt(server, '/x')).toContain(place);
  await expect.poll(server.output).toContain(place);
});

test('a second start runs no compiler, until the source or the tsconfig changes', async () => {
  const cwd = tempFolder({ 'site.ts': `import './a';\n${EMPTY_SITE}`, 'a.ts': DECORATED, 'tsconfig.json': '{}' });
  const check = (program) => runTureen(['check', 'site.ts'], { cwd, env: { ESBUILD_BINARY_PATH: program } });
  await check();
  expect(await check('/bin/false')).toMatchObject({ code: 0, stdout: expect.stringMatching(/^standard/) });
  writeFiles(cwd, { 'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }' });
  expect((await check()).stdout).toMatch(/^legacy/);
  writeFiles(cwd, { 'a.ts': "console.log('changed');" });
  expect((await check()).stdout).toMatch(/^changed/);
});

test('loads where nothing can be cached', async () => {
  const cwd = tempFolder({ 'site.ts': `${DECORATED}\n${EMPTY_SITE}` });
  const env = { XDG_CACHE_HOME: '/proc/none', HOME: '/proc/none', TMPDIR: '/proc/none' };
  expect((await runTureen(['check', 'site.ts'], { cwd, env })).stdout).toMatch(/^standard/);
});

test("tureen test runs decorators and CommonJS in init's project", async () => {
  const cwd = tempFolder({ 'src/a.test.cts': `${DECORATED} require('tureen/testing').TestServer.name;` });
  await runTureen(['init'], { cwd });
  const result = await runTureen(['test'], { cwd });
  expect(result).toMatchObject({ code: 0, stdout: expect.stringMatching(/standard[^]*pass 2/) });
});

test("the one-file build loads CommonJS alone, and decorators with the site's esbuild", async () => {
  const cwd = tempFolder({
    'plain.cts': EMPTY_SITE,
    'decorated.ts': `${DECORATED}\n${EMPTY_SITE}`,
    'node_modules/.keep': '',
  });
  const command = join(tempFolder(), 'tureen.mjs');
  await bundleSingleFile(command);
  const check = (site) => runProcess(process.execPath, [command, 'check', site], { cwd });
  expect(await check('plain.cts')).toMatchObject({ code: 0, stderr: '' });
  expect(await check('decorated.ts')).toMatchObject({
    code: 1,
    output: expect.stringContaining('npm install esbuild'),
  });
  symlinkSync(join(root, 'node_modules/esbuild'), join(cwd, 'node_modules/esbuild'), 'junction');
  expect(await check('decorated.ts')).toMatchObject({ code: 0, stdout: expect.stringMatching(/^standard/) });
}, 120_000);
