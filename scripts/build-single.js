// Builds the command as one file that needs only Node. Usage: node scripts/build-single.js [file.mjs]
import { join, resolve } from 'node:path';
import { bundleSingleFile } from './bundle.js';
import { root } from './workspace.js';

const file = resolve(process.argv[2] ?? join(root, 'build/tureen.mjs'));
await bundleSingleFile(file);
console.log(`Wrote ${file}`);
