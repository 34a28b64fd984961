import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/workspace.js';

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

export function snippetsOf(page: string) {
  return Array.from(readFileSync(join(root, page), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code);
}
