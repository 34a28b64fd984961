// Checks the source against import-rules.js. Usage: node scripts/check-imports.js [checkout]
import { findCycles, readImports } from './import-graph.js';
import { rules } from './import-rules.js';
import { root } from './workspace.js';

const match = (names, path) => names?.find((name) => (name.endsWith('/') ? path.startsWith(name) : path === name));
const packageOf = (path) => /^(?:(?:packages|apps)\/)?[^/]+/.exec(path)[0];
const list = (names) => names.join(', ') || 'nothing';

function breach(rule, { file, kind, target, resolved }) {
  if (match(rule.except, file)) return null;
  const guarded = match(rule.to, target);
  if (guarded && !match([guarded, ...rule.onlyFrom], file)) return `only ${list(rule.onlyFrom)} may import ${guarded}`;

  const home = match(rule.from, file);
  if (!home) return null;
  if (match(rule.never, target)) return `${home} may not import it`;
  if (resolved || /^@?tureen(?:\/|$)/.test(target)) {
    if (rule.only && !match([home, ...rule.only], target))
      return `of this project, ${home} may import ${list(rule.only)}`;
  } else if (rule.outside && !match(rule.outside, target) && !(kind === 'type' && target.startsWith('node:'))) {
    return `from outside, ${home} may import ${list([...rule.outside, "Node's types"])}`;
  }
  return null;
}

function problemWith(anImport) {
  const { file, target, byPath } = anImport;
  if (byPath && target !== 'package.json' && packageOf(target) !== packageOf(file)) {
    return 'import another package by its name, not by a path';
  }
  return rules.map((rule) => breach(rule, anImport)).find(Boolean);
}

const imports = readImports(process.argv[2] ?? root);
const problems = [
  ...imports.flatMap((anImport) => {
    const problem = problemWith(anImport);
    return problem ? `${anImport.file}:${anImport.line} imports ${anImport.target}: ${problem}` : [];
  }),
  ...findCycles(imports).map((cycle) => `Import cycle: ${cycle.join(' -> ')}`),
];

if (problems.length > 0) {
  console.error(`${problems.join('\n')}\n\nThe rules are in scripts/import-rules.js.`);
  process.exitCode = 1;
} else {
  console.log(`All ${imports.length} imports go the right way.`);
}
