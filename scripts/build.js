// Builds the package into dist/. Usage: node scripts/build.js [--no-types]
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bundleCode, bundleTypes } from './bundle.js';
import { root } from './workspace.js';

const { values } = parseArgs({ options: { 'no-types': { type: 'boolean' } } });
const dist = join(root, 'dist');

try {
  await rm(dist, { recursive: true, force: true });
  await bundleCode(dist);
  if (!values['no-types']) await bundleTypes(dist);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
