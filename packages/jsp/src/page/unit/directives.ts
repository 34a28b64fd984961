import type { Directive, Position } from '../syntax/nodes.ts';
import { listChoices, type Problems } from '../syntax/problems.ts';

interface Rule {
  readonly pattern: RegExp;
  /** What the attribute takes, for a message. */
  readonly takes: string;
}

const TEXT: Rule = { pattern: /^/, takes: 'any text' };
const FLAG: Rule = { pattern: /^(?:true|false|yes|no)$/i, takes: 'true or false' };
const UNSUPPORTED: Rule = { pattern: /^false$/i, takes: 'no value here: it is not supported, so remove it' };

const SHARED = {
  language: { pattern: /^(?:java|typescript|javascript)$/i, takes: 'java or typescript' },
  import: TEXT,
  pageEncoding: TEXT,
  isELIgnored: FLAG,
  errorOnELNotFound: FLAG,
  deferredSyntaxAllowedAsLiteral: FLAG,
  trimDirectiveWhitespaces: FLAG,
};

// prettier-ignore
const RULES: Readonly<Record<string, Readonly<Record<string, Rule>>>> = {
  page: {
    ...SHARED, contentType: TEXT, session: FLAG, buffer: { pattern: /^(?:none|\d+kb)$/i, takes: 'none, or a size such as 8kb' },
    autoFlush: FLAG, isThreadSafe: FLAG, info: TEXT, errorPage: TEXT, isErrorPage: FLAG, extends: UNSUPPORTED,
  },
  tag: {
    ...SHARED, 'body-content': { pattern: /^(?:empty|scriptless|tagdependent)$/i, takes: 'empty, scriptless or tagdependent' },
    'dynamic-attributes': TEXT, 'display-name': TEXT, 'small-icon': TEXT, 'large-icon': TEXT, description: TEXT, example: TEXT,
  },
  attribute: {
    name: TEXT, required: FLAG, fragment: FLAG, rtexprvalue: FLAG, type: TEXT, description: TEXT,
    deferredValue: UNSUPPORTED, deferredMethod: UNSUPPORTED,
  },
  variable: {
    'name-given': TEXT, 'name-from-attribute': TEXT, alias: TEXT, 'variable-class': TEXT, declare: FLAG, scope: TEXT, description: TEXT,
  },
  include: { file: TEXT },
  taglib: { prefix: TEXT, uri: TEXT, tagdir: TEXT },
  root: { version: TEXT },
  output: { 'omit-xml-declaration': FLAG, 'doctype-root-element': TEXT, 'doctype-system': TEXT, 'doctype-public': TEXT },
};

/** Reports what is wrong with a directive. Returns false if the directive has no meaning in this kind of file. */
export function checkDirective({ name, attributes, at }: Directive, isTagFile: boolean, problems: Problems): boolean {
  const rules = Object.hasOwn(RULES, name) ? RULES[name] : undefined;
  if (!rules || (isTagFile ? name === 'page' : ['tag', 'attribute', 'variable'].includes(name))) {
    const known = isTagFile ? 'A tag file takes tag, attribute, variable' : 'A page takes page';
    problems.add(at, `There is no directive "${name}" here. ${known}, include or taglib`);
    return false;
  }
  for (const [key, value] of attributes) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule)
      problems.add(at, `The ${name} directive has no attribute ${key}. It takes ${listChoices(Object.keys(rules))}`);
    else if (!rule.pattern.test(value)) problems.add(at, `${key} is "${value}". It takes ${rule.takes}`);
  }
  return true;
}

/** The attributes of all `page`, `tag` and `jsp:output` directives of a unit. */
export class UnitAttributes {
  /** The classes and packages that the unit imports, such as `com.example.Cart` and `com.example.*`. */
  readonly imports: string[] = [];
  readonly #values = new Map<string, { readonly value: string; readonly at: Position }>();

  add({ attributes, at }: Directive, problems: Problems): void {
    for (const [key, value] of attributes) {
      const earlier = this.#values.get(key);
      if (key === 'import') this.imports.push(...value.split(/[\s,;]+/).filter((name) => name !== ''));
      else if (!earlier) this.#values.set(key, { value, at });
      // Each file has an encoding of its own.
      else if (earlier.value !== value && key !== 'pageEncoding')
        problems.add(at, `${key} is "${value}" here, but "${earlier.value}" at ${earlier.at.path}:${earlier.at.line}`);
    }
  }

  text(key: string): string | undefined {
    return this.#values.get(key)?.value;
  }

  flag(key: string): boolean | undefined {
    const value = this.text(key);
    return value === undefined ? undefined : /^(?:true|yes)$/i.test(value);
  }

  positionOf(key: string): Position | undefined {
    return this.#values.get(key)?.at;
  }
}
