import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const requireFile = createRequire(import.meta.url);
const siblingUrl = (name: string): string => new URL(name, import.meta.url).href;

/** The URLs of the running Tureen's modules. The single-file build overwrites these URLs. */
export const locations = {
  hooks: siblingUrl('hooks.js'),
  register: siblingUrl('register.js'),
  entries: {
    tureen: siblingUrl('index.js'),
    'tureen/testing': siblingUrl('testing.js'),
    'tureen/admin': siblingUrl('admin.js'),
    'tureen/jsp': siblingUrl('jsp.js'),
    'tureen/mock': siblingUrl('mock.js'),
    'tureen/node': siblingUrl('node.js'),
  } as Readonly<Record<string, string>>,
  /** Gives one of `entries` to `require`. */
  requireEntry: (_name: string, url: string): unknown => requireFile(fileURLToPath(url)),
};
