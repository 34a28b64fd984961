// The entry point of the single-file build. The built file serves as the command, as the loader hooks, and as the
// module that `tureen` resolves to.
import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import * as api from 'tureen';
import * as admin from 'tureen/admin';
import * as jsp from 'tureen/jsp';
import * as mock from 'tureen/mock';
import * as node from 'tureen/node';
import * as testing from 'tureen/testing';
import { locations } from './loader/locations.ts';
import { runCommand } from './run-command.ts';

export { initialize, load, resolve } from './loader/hooks.ts';
export { registerLoader } from './loader/import-module.ts';
export const modules = {
  tureen: api,
  'tureen/admin': admin,
  'tureen/jsp': jsp,
  'tureen/mock': mock,
  'tureen/node': node,
  'tureen/testing': testing,
};

const self = JSON.stringify(import.meta.url);
const asModule = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

locations.hooks = import.meta.url;
locations.register = asModule(`import { registerLoader } from ${self}; await registerLoader();`);
locations.entries = Object.fromEntries(
  Object.entries(modules).map(([name, exported]) => [
    name,
    asModule(`import { modules } from ${self}; export const { ${Object.keys(exported).join()} } = modules['${name}'];`),
  ]),
);
locations.requireEntry = (name) => modules[name as keyof typeof modules];

const [, script, ...args] = process.argv;
if (isMainThread && script && pathToFileURL(realpathSync(script)).href === import.meta.url) void runCommand(args);
