import { callMethod, getProperty, toList } from '../members.ts';
import { repeat, split } from '../string-methods.ts';
import { Bean, joinTexts, parseValue, toInt, toText, type Value, type ValueMap } from '../value.ts';
import { DATE_TOOL } from './date-tool.ts';
import { ESCAPE_TOOL } from './escape-tool.ts';
import { MATH_TOOL, NUMBER_TOOL } from './number-tools.ts';
import { operate } from './operators.ts';
import { Tool, type ToolMethods, withText } from './tool.ts';
import { XML_METHOD_NAMES, XmlNodes } from './xml-tool.ts';

/** `$json`. It keeps what it parsed last, so that `$json.name` reads from that. */
class JsonTool extends Bean {
  #root: Value = null;

  call(name: string, args: readonly Value[]): Value | undefined {
    if (name === 'root') return this.#root;
    if (name !== 'parse') return callMethod(this.#root, name, args);
    try {
      this.#root = parseValue(toText(args[0]));
    } catch {
      // Velocity's tool gives null for a text that is not JSON.
      this.#root = null;
    }
    return this.#root;
  }

  get(name: string): Value {
    return getProperty(this.#root, name);
  }

  override items(): Value[] {
    return toList(this.#root);
  }

  toString(): string {
    return toText(this.#root);
  }
}

const DISPLAY_TOOL: ToolMethods = {
  alt: (value, fallback = 'null') => value ?? fallback,
  capitalize: withText((text) => text.charAt(0).toUpperCase() + text.slice(1)),
  uncapitalize: withText((text) => text.charAt(0).toLowerCase() + text.slice(1)),
  stripTags: withText((text) => text.replace(/<[^>]*>/g, '')),
  space: (count) => repeat(' ', count),
  truncate: withText((text, length = 30n, suffix = '...') =>
    text.length <= toInt(length) ? text : text.slice(0, toInt(length) - toText(suffix).length) + toText(suffix),
  ),
  list(list, separator, last = separator ?? ' and ') {
    const items = toList(list);
    const start = joinTexts(items.slice(0, -1), toText, toText(separator ?? ', '));
    return items.length < 2 ? joinTexts(items, toText, '') : start + toText(last) + toText(items.at(-1));
  },
};

const COLLECTION_TOOL: ToolMethods = {
  split: withText((text) => split(text, ',').map((part) => part.trim())),
  sort(list, property = null) {
    const [name, order] = toText(property).split(':') as [string, string?];
    const keyOf = (item: Value): Value => (property === null ? item : getProperty(item, name));
    const isBefore = (one: Value, other: Value): number => Number(operate('<', keyOf(one), keyOf(other)));
    return toList(list).toSorted(
      (one, other) => (isBefore(other, one) - isBefore(one, other)) * (order === 'desc' ? -1 : 1),
    );
  },
};

const TOOLS = {
  math: MATH_TOOL,
  number: NUMBER_TOOL,
  esc: ESCAPE_TOOL,
  date: DATE_TOOL,
  display: DISPLAY_TOOL,
  collection: COLLECTION_TOOL,
};

export const TOOL_METHOD_NAMES = [
  ...Object.values(TOOLS).flatMap((methods) => Object.keys(methods)),
  ...XML_METHOD_NAMES,
  'root',
];

/** The tools that MockServer gives a template, by variable name. */
export function createTools(): ValueMap {
  const tools: ValueMap = new Map(Object.entries(TOOLS).map(([name, methods]) => [name, new Tool(name, methods)]));
  return tools.set('json', new JsonTool()).set('xml', new XmlNodes([]));
}
