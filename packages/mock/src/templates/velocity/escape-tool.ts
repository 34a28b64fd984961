import { type ToolMethod, type ToolMethods, withText } from './tool.ts';

const CONTROLS = new Map(Object.entries({ '\b': 'b', '\n': 'n', '\t': 't', '\f': 'f', '\r': 'r' }));
const ENTITIES = new Map(Object.entries({ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }));
// prettier-ignore
const CHARACTERS = {
  D: '$', Dollar: '$', H: '#', Hash: '#', B: '\\', Backslash: '\\', Q: '"', Quote: '"', S: "'", SingleQuote: "'",
  N: '\n', Newline: '\n', E: '!', Exclamation: '!',
};

const hex = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');

function backslash(character: string): string {
  const isPrintable = character >= ' ' && character <= '~';
  return `\\${isPrintable ? character : (CONTROLS.get(character) ?? `u${hex(character)}`)}`;
}

const escaping = (pattern: RegExp, escape: (found: string) => string): ToolMethod =>
  withText((text) => text.replace(pattern, escape));
const entity = (character: string): string => `&${ENTITIES.get(character)};`;

/** `$esc`. */
export const ESCAPE_TOOL: ToolMethods = {
  java: escaping(/["\\]|[^ -\x7f]/g, backslash),
  javascript: escaping(/["'\\/]|[^ -\x7f]/g, backslash),
  html: escaping(/[&<>"]/g, entity),
  xml: escaping(/[&<>"']/g, entity),
  sql: escaping(/'/g, () => "''"),
  url: withText((text) => new URLSearchParams({ a: text }).toString().slice(2)),
  unurl: withText((text) => decodeURIComponent(text.replaceAll('+', ' '))),
  unicode: withText((text) => String.fromCodePoint(parseInt(text.replace('\\u', ''), 16))),
  ...Object.fromEntries(Object.entries(CHARACTERS).map(([name, character]) => [`get${name}`, () => character])),
};
