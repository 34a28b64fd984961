import type { Awaitable } from 'tureen';
import { elRuntime } from '../el/index.ts';
import type { ApplicationFiles } from '../runtime/application-files.ts';
import type { Render } from '../runtime/run-page.ts';
import type { Classes } from './classes.ts';
import { generateUnit } from './generate/generate-unit.ts';
import { type Linker, Program } from './generate/program.ts';
import { SUPPORT } from './generate/support.ts';
import { LineMap } from './line-map.ts';
import { compileScripts, PARAMETERS } from './scripting/compile-scripts.ts';
import type { PageNode } from './syntax/nodes.ts';
import { messageOf } from './syntax/problems.ts';
import type { TranslationUnit } from './unit/translation-unit.ts';

export interface UnitInstance {
  readonly render: Render;
  readonly init: (() => Awaitable<void>) | null;
  readonly destroy: (() => Awaitable<void>) | null;
}

/** Runs the declarations of a unit. It returns a promise only for a page that has some. */
export type UnitFactory = () => Awaitable<UnitInstance>;

const AsyncFunction = (async () => undefined).constructor as FunctionConstructor;

/** Compiles a page or a tag file. Returns `null` if it has errors, which are in the unit's `problems`. */
export async function compileUnit(
  unit: TranslationUnit,
  linker: Omit<Linker, 'handlers'>,
  files: ApplicationFiles,
): Promise<UnitFactory | null> {
  const handlers = new Map<string, { readonly prototype: object }>();
  await loadHandlers(unit, unit.nodes, linker.classes, handlers);
  const program = new Program(unit, { ...linker, handlers });
  const { lines, prologue } = generateUnit(program);
  const { constants } = program;
  for (const { index, at, load } of program.links)
    constants[index] = await load().catch((error: unknown) => unit.problems.add(at, messageOf(error)));
  const { code, imports } = prologue
    ? await compileScripts(program, lines, prologue)
    : { code: lines.map((line) => line.code).join('\n'), imports: new Map<string, unknown>() };
  if (unit.problems.errors.length > 0) return null;
  const { sourceUrl, locate } = new LineMap(lines, program.marks, files);
  const hasDeclarations = !unit.isTagFile && program.declarations.lines.length > 0;
  const source = `"use strict"; ${code}\n//# sourceURL=${sourceUrl}`;
  const create = (hasDeclarations ? AsyncFunction : Function)(...PARAMETERS, ...imports.keys(), source) as (
    ...args: unknown[]
  ) => Awaitable<UnitInstance>;
  const factory: UnitFactory = () => create(SUPPORT, elRuntime, constants, locate, ...imports.values());
  return hasDeclarations ? () => start(factory).catch((error: unknown) => Promise.reject(locate(error, 0))) : factory;
}

async function start(factory: UnitFactory): Promise<UnitInstance> {
  const instance = await factory();
  await instance.init?.();
  return instance;
}

/** Loads the classes of the custom tags, since the code for a tag depends on the kind of its handler. */
async function loadHandlers(
  unit: TranslationUnit,
  nodes: readonly PageNode[],
  classes: Classes,
  handlers: Map<string, { readonly prototype: object }>,
): Promise<void> {
  for (const node of nodes) {
    if (node.kind !== 'element') continue;
    const tag = node.uri === null ? undefined : unit.libraryOf(node.uri).tags.get(node.name);
    try {
      if (tag?.kind === 'class' && !handlers.has(tag.className))
        handlers.set(tag.className, await classes.loadClass(tag.className));
    } catch (error) {
      unit.problems.add(node.at, messageOf(error));
    }
    await loadHandlers(unit, [...node.attributes.flatMap(({ value }) => value), ...node.body], classes, handlers);
  }
}
