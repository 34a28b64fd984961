import type { Node } from './syntax.ts';

/** A place in a template: a text that can be edited, a directive, or something that prints. */
type Slot = { readonly nodes: Node[]; readonly at: number } | 'directive' | 'value';

function slotsOf(nodes: Node[]): Slot[] {
  return nodes.flatMap((node, at): Slot[] => {
    if (typeof node === 'string') return node === '' ? [] : [{ nodes, at }];
    if (node.type !== 'block') return [node.type === 'references' || node.type === 'raw' ? 'value' : 'directive'];
    return [...node.parts.flatMap(({ body }): Slot[] => ['directive', ...slotsOf(body)]), 'directive'];
  });
}

/** Removes each line that holds only a directive, as Velocity does with `space.gobbling = lines`. */
export function trimDirectiveLines(nodes: Node[]): Node[] {
  const slots = slotsOf(nodes);
  const texts = slots.map((slot) => (typeof slot === 'string' ? null : (slot.nodes[slot.at] as string)));
  const edit = (index: number, change: (text: string) => string): void => {
    const slot = slots[index];
    if (typeof slot === 'object') slot.nodes[slot.at] = change(slot.nodes[slot.at] as string);
  };
  for (const [index, slot] of slots.entries()) {
    const before = index === 0 ? '' : texts[index - 1];
    if (slot !== 'directive' || typeof before !== 'string' || !/^[ \t]*\r?\n/.test(texts[index + 1] ?? '')) continue;
    const lineStart = before.lastIndexOf('\n') + 1;
    if (before.slice(lineStart).trim() !== '' || (lineStart === 0 && index > 1)) continue;
    edit(index - 1, (text) => text.slice(0, text.lastIndexOf('\n') + 1));
    edit(index + 1, (text) => text.slice(text.indexOf('\n') + 1));
  }
  return nodes;
}
