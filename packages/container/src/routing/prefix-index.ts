interface Node<T> {
  /** The text that leads here from the parent. */
  readonly label: string;
  /** The items whose prefix ends here or above, in their original order. */
  readonly items: readonly T[];
  /** By the first character of their label. A leaf has no map, since looking into one misses the processor's cache. */
  readonly children: ReadonlyMap<number, Node<T>> | null;
}

/** A radix tree that finds the items whose prefix begins a path, in time that does not grow with their number. */
export class PrefixIndex<T> {
  readonly #root: Node<T>;

  constructor(items: readonly T[], prefixOf: (item: T) => string) {
    const entries = items.map((item, order) => ({ item, order, prefix: prefixOf(item) }));
    this.#root = buildNode('', 0, entries, []);
  }

  /** The items whose prefix begins `path`, in the order in which they were given. */
  find(path: string): readonly T[] {
    let node = this.#root;
    for (let at = 0; at < path.length; at += node.label.length) {
      const child = node.children?.get(path.charCodeAt(at));
      if (child === undefined || !continuesWith(path, at, child.label)) break;
      node = child;
    }
    return node.items;
  }
}

interface Entry<T> {
  readonly item: T;
  readonly order: number;
  readonly prefix: string;
}

function buildNode<T>(label: string, depth: number, entries: Entry<T>[], above: Entry<T>[]): Node<T> {
  const reached = [...above];
  const branches = new Map<number, Entry<T>[]>();
  for (const entry of entries) {
    const code = entry.prefix.charCodeAt(depth);
    if (entry.prefix.length === depth) reached.push(entry);
    else if (branches.has(code)) branches.get(code)?.push(entry);
    else branches.set(code, [entry]);
  }
  reached.sort((one, other) => one.order - other.order);
  const children = new Map<number, Node<T>>();
  for (const [code, branch] of branches) {
    const shared = branch.map(({ prefix }) => prefix).reduce(commonStart);
    children.set(code, buildNode(shared.slice(depth), shared.length, branch, reached));
  }
  return { label, items: reached.map(({ item }) => item), children: children.size > 0 ? children : null };
}

function commonStart(one: string, other: string): string {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return one.slice(0, length);
}

function continuesWith(path: string, at: number, label: string): boolean {
  if (at + label.length > path.length) return false;
  for (let index = 1; index < label.length; index++) {
    if (path.charCodeAt(at + index) !== label.charCodeAt(index)) return false;
  }
  return true;
}
