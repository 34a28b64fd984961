import type { Position, ScriptNode } from '../syntax/nodes.ts';

export interface Line {
  code: string;
  /** Where the line comes from. */
  readonly at?: Position;
  /** Whether the line is the page's own TypeScript. */
  readonly isScript?: boolean;
}

/** The lines of generated code, each with its place in the page. */
export class Code {
  readonly lines: Line[] = [];

  add(code: string, at?: Position): Line {
    const line = { code, at };
    this.lines.push(line);
    return line;
  }

  addScript({ code, at }: ScriptNode): void {
    for (const [index, text] of code.split(/\r\n?|\n/).entries())
      this.lines.push({ code: text, at: { path: at.path, line: at.line + index }, isScript: true });
  }
}

/** A value as source code on one line. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}
