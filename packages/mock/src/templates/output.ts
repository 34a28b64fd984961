import { parseJson } from '../wire/parse-limits.ts';
import { checkLength, ITEM_COST, spend } from './limits.ts';
import { toJson, type Value } from './value.ts';

/** The characters by which a text shows that it is written as JSON. */
export const PUNCTUATION = /["'\\{[]/;

/** The text that a template makes. */
export class Output {
  text = '';
  /** Whether the template's own text, or a prepared text, has put JSON's punctuation here. */
  hasPrepared = false;

  /** Appends the template's own text. */
  write(text: string): void {
    this.insert(text, text, true);
  }

  /** Appends the text of a value. `isPrepared` says that the template's author has escaped it, or has written it as JSON. */
  insert(text: string, _value: Value, isPrepared = false): void {
    this.hasPrepared ||= isPrepared && PUNCTUATION.test(text);
    this.append(text);
  }

  protected append(text: string): void {
    checkLength(this.text.length + text.length);
    spend(text.length + ITEM_COST);
    this.text += text;
  }
}

/** JSON that a template makes. A value cannot end the string that it is in, nor add fields beside itself. */
export class JsonOutput extends Output {
  /** What will end the current string or comment, or `null` outside them. */
  #closer: '"' | "'" | '\n' | '*/' | null = null;
  #previous = '';
  /** Whether the current string holds JSON itself, as a body often does. It is `null` until its first character. */
  #holdsJson: boolean | null = null;
  #isInInnerString = false;
  #isInnerEscape = false;
  /** Whether a value such as `$esc.q` opened the current string. Only then may a value close it. */
  #isOpenedByValue = false;

  override write(text: string): void {
    this.append(text);
    for (const character of text) this.#advance(character);
  }

  override insert(text: string, value: Value, isPrepared = false): void {
    const closer = this.#closer;
    if (closer === null) {
      this.write(isPrepared ? text : asJsonValue(text, value));
      this.#isOpenedByValue = this.#closer !== null;
    } else if (closer !== '"' && closer !== "'") return;
    else if (isPrepared) this.write(this.#isOpenedByValue && text === closer ? text : escapeBareQuotes(text, closer));
    else this.write(escape(this.#isInInnerString ? escape(text, '"') : text, closer));
  }

  #advance(character: string): void {
    const previous = this.#previous;
    this.#previous = character;
    if (this.#closer === null) this.#open(previous, character);
    else if (this.#closer === '\n' || this.#closer === '*/') {
      if ((previous + character).endsWith(this.#closer)) this.#close();
    } else if (previous === '\\') {
      this.#previous = '';
      if (!'nrt'.includes(character)) this.#advanceInString(character);
    } else if (character === this.#closer) this.#close();
    else if (character !== '\\') this.#advanceInString(character);
  }

  #open(previous: string, character: string): void {
    if (character === '"' || character === "'") this.#closer = character;
    else if (previous === '/' && character === '/') this.#closer = '\n';
    else if (previous === '/' && character === '*') this.#closer = '*/';
  }

  #close(): void {
    this.#closer = this.#holdsJson = null;
    this.#previous = '';
    this.#isInInnerString = this.#isInnerEscape = this.#isOpenedByValue = false;
  }

  #advanceInString(character: string): void {
    if (this.#holdsJson === null && character > ' ') this.#holdsJson = character === '{' || character === '[';
    if (!this.#holdsJson) return;
    if (character === '"' && !this.#isInnerEscape) this.#isInInnerString = !this.#isInInnerString;
    this.#isInnerEscape = character === '\\' && !this.#isInnerEscape;
  }
}

function escape(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? escaped : escaped.replaceAll("'", '\\u0027');
}

/** Keeps the escapes that a text has, and escapes only what would end the string. */
function escapeBareQuotes(text: string, quote: string): string {
  return text.replace(/\\.|["'\\]/gs, (found) => (found === quote || found === '\\' ? `\\${found}` : found));
}

/** Outside a string, a text must be one JSON value or a plain word. Any other text becomes a string. */
function asJsonValue(text: string, value: Value): string {
  if (!/[,:{}[\]"'/#\\]/.test(text)) return text;
  try {
    parseJson(text);
    return text;
  } catch {
    return toJson(Array.isArray(value) || value instanceof Map ? value : text);
  }
}
