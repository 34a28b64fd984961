import { createRequire } from 'node:module';

/** Each name is written out in its own call, because the one-file build finds the libraries to hold by these calls. */
const LOADERS = {
  '@xmldom/xmldom': (): unknown => createRequire(import.meta.url)('@xmldom/xmldom'),
  acorn: (): unknown => createRequire(import.meta.url)('acorn'),
  ajv: (): unknown => createRequire(import.meta.url)('ajv'),
  'ajv-formats': (): unknown => createRequire(import.meta.url)('ajv-formats'),
  'ajv/dist/2019.js': (): unknown => createRequire(import.meta.url)('ajv/dist/2019.js'),
  'ajv/dist/2020.js': (): unknown => createRequire(import.meta.url)('ajv/dist/2020.js'),
  'json-p3': (): unknown => createRequire(import.meta.url)('json-p3'),
  'jsonc-parser': (): unknown => createRequire(import.meta.url)('jsonc-parser'),
  'mime-types': (): unknown => createRequire(import.meta.url)('mime-types'),
  mustache: (): unknown => createRequire(import.meta.url)('mustache'),
  'node:worker_threads': (): unknown => createRequire(import.meta.url)('node:worker_threads'),
  randexp: (): unknown => createRequire(import.meta.url)('randexp'),
  velocityjs: (): unknown => createRequire(import.meta.url)('velocityjs'),
  xpath: (): unknown => createRequire(import.meta.url)('xpath'),
  yaml: (): unknown => createRequire(import.meta.url)('yaml'),
};

const loaded = new Map<string, unknown>();

/** Loads a library on first use. Unlike `import()`, this is synchronous, so adding an expectation needs no `await`. */
export function loadLibrary(name: keyof typeof LOADERS): unknown {
  if (!loaded.has(name)) loaded.set(name, LOADERS[name]());
  return loaded.get(name);
}
