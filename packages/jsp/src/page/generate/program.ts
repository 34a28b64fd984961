import type { TagFile } from '../../tags/tag-file.ts';
import type { Classes } from '../classes.ts';
import type { Position } from '../syntax/nodes.ts';
import type { TranslationUnit } from '../unit/translation-unit.ts';
import { Code } from './code.ts';

/** What the generator needs from the compiler. */
export interface Linker {
  readonly classes: Classes;
  /** The classes of the unit's custom tags, by name. A class that did not load is left out. */
  readonly handlers: ReadonlyMap<string, { readonly prototype: object }>;
  tagFile(path: string): TagFile;
}

/** A constant whose value has to be loaded. */
interface Link {
  readonly index: number;
  readonly at: Position;
  readonly load: () => Promise<unknown>;
}

/** What the functions that are generated for one unit share. */
export class Program {
  readonly unit: TranslationUnit;
  readonly linker: Linker;
  readonly code = new Code();
  /** The code of the `<%! %>`s. */
  readonly declarations = new Code();
  /** The values that generated code reads as `$k[index]`. */
  readonly constants: unknown[] = [];
  readonly links: Link[] = [];
  /** The statements that run once, before the page. */
  readonly hoisted: string[] = [];
  /** The places that `$l` counts. Generated code keeps it up to date, to name the line of a failure. */
  readonly marks: Position[] = [];
  /** The variables of the generated code for the attributes of the page scope, by attribute. */
  readonly cells = new Map<string, string>();
  /** The variables that tags give to scriptlets. */
  readonly scriptVariables = new Set<string>();
  /** Whether an expression names the session itself, which must then exist. */
  needsSession = false;
  #names = 0;

  constructor(unit: TranslationUnit, linker: Linker) {
    this.unit = unit;
    this.linker = linker;
  }

  newName(): string {
    return `$${++this.#names}`;
  }

  hoist(source: string): string {
    const name = this.newName();
    this.hoisted.push(`const ${name} = ${source};`);
    return name;
  }

  constant(value: unknown): string {
    return this.hoist(`$k[${this.constants.push(value) - 1}]`);
  }

  link(at: Position, load: () => Promise<unknown>): string {
    this.links.push({ index: this.constants.length, at, load });
    return this.constant(null);
  }

  /** Source for an attribute of the page scope, which can be read and assigned. */
  cell(attribute: string): string {
    let name = this.cells.get(attribute);
    if (name === undefined) this.cells.set(attribute, (name = this.newName()));
    return `${name}.value`;
  }

  mark(at: Position): string {
    return `$l = ${this.marks.push(at) - 1}`;
  }
}
