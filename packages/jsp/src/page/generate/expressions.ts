import { ELSyntaxError, type Expression, parseExpression, type Scope } from '../../el/index.ts';
import { IMPLICIT_OBJECTS } from '../../runtime/implicit-objects.ts';
import { coercionTo } from '../../tags/attribute-types.ts';
import { findJavaImport } from '../classes.ts';
import type { ElNode, Position } from '../syntax/nodes.ts';
import { listChoices, TranslationError } from '../syntax/problems.ts';
import { MISSING_LIBRARY } from '../unit/translation-unit.ts';
import { literal } from './code.ts';
import type { Program } from './program.ts';

const STRING_OR_RUNTIME = /"(?:[^"\\]|\\.)*"|(?<![\w$.])el(?=\.)/g;

/** Source for a `${…}`. An error is reported, and gives `null` in its place. */
export function compileEl(
  program: Program,
  node: ElNode,
  generate: (expression: Expression, scope: Scope) => string,
): string {
  const { problems } = program.unit;
  const text = `\${${node.source}}`;
  const positionAt = (offset: number): Position => ({
    path: node.at.path,
    line: node.at.line + (text.slice(0, offset).match(/\r\n?|\n/g)?.length ?? 0),
  });
  try {
    const { expression } = parseExpression(text, 0);
    return problems.attempt(() => toPageCode(generate(expression, new PageScope(program, positionAt)))) ?? 'null';
  } catch (error) {
    if (!(error instanceof ELSyntaxError)) throw error;
    const shown = text.replace(/\s+/g, ' ');
    problems.add(
      positionAt(error.offset),
      `${error.message}, in ${shown.length > 80 ? `${shown.slice(0, 80)}…` : shown}`,
    );
    return 'null';
  }
}

/** Renames EL's runtime, which a scriptlet's variable `el` would hide, and keeps the source on one line. */
function toPageCode(source: string): string {
  return source.replace(STRING_OR_RUNTIME, (match) => (match === 'el' ? '$el' : literal(JSON.parse(match))));
}

/** How the names in a page's expressions resolve. */
class PageScope implements Scope {
  readonly #program: Program;
  readonly #positionAt: (offset: number) => Position;

  constructor(program: Program, positionAt: (offset: number) => Position) {
    this.#program = program;
    this.#positionAt = positionAt;
  }

  identifier(name: string, property: string | null): string {
    const program = this.#program;
    const { attributes, settings } = program.unit;
    if (name === 'pageContext' && (property === 'session' || property === 'getSession')) program.needsSession = true;
    if (Object.hasOwn(IMPLICIT_OBJECTS, name)) return `$.implicit.${name}($s)`;
    const places = [program.cell(name), `$s.findShared(${literal(name)})`];
    if (property !== null && /^[A-Z]/.test(name) && attributes.imports.length > 0)
      places.push(
        program.link(this.#positionAt(0), () => program.linker.classes.findImported(name, attributes.imports)),
      );
    const javaClass = property === null ? undefined : findJavaImport(name, attributes.imports);
    if (javaClass !== undefined) places.push(`el.staticClass(${literal(javaClass)})`);
    const isRequired = attributes.flag('errorOnELNotFound') ?? settings.errorOnELNotFound;
    if (isRequired && (property === null || !/^[A-Z]/.test(name))) places.push(`$.notFound(${literal(name)})`);
    return `(${places.join(' ?? ')})`;
  }

  assign(name: string, value: string): string {
    return `$s.assign(${literal(name)}, ${value})`;
  }

  call(prefix: string, name: string, args: readonly string[], offset: number): string {
    const program = this.#program;
    const at = this.#positionAt(offset);
    const library = program.unit.libraryOfPrefix(prefix);
    if (library === MISSING_LIBRARY) return 'null';
    if (!library) throw new TranslationError(at, `The prefix of ${prefix}:${name}() has no taglib directive`);
    const found = library.functions.get(name);
    if (!found) {
      const choices = listChoices(library.functions.keys()) || 'none';
      throw new TranslationError(
        at,
        library.refusal ?? `There is no function ${prefix}:${name}. The library has ${choices}`,
      );
    }
    const count = found.kind === 'class' ? found.types.length : found.implementation.length;
    const takesMore = found.kind === 'class' && /(?:\.\.\.|\[\])$/.test(found.types.at(-1) ?? '');
    if (takesMore ? args.length < count - 1 : args.length !== count)
      throw new TranslationError(
        at,
        `${prefix}:${name} takes ${count} ${count === 1 ? 'argument' : 'arguments'}, not ${args.length}`,
      );
    if (found.kind === 'standard') return `${program.constant(found.implementation)}(${args.join(', ')})`;
    const target = program.link(at, () => program.linker.classes.loadFunction(found.className, found.method));
    const coerced = args.map((arg, index) => coerce(program, arg, found.types[index]));
    return `el.callFunction(${target}, [${coerced.join(', ')}])`;
  }

  hoist(source: string): string {
    return this.#program.hoist(toPageCode(source));
  }
}

/** Source for a value that is coerced to a Java type. */
export function coerce(program: Program, source: string, type: string | undefined): string {
  const coercion = coercionTo(type);
  return coercion ? `${program.constant(coercion)}(${source})` : source;
}
