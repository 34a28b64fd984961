import { statSync } from 'node:fs';
import { extname } from 'node:path';
import type * as MimeTypes from 'mime-types';
import { type Awaitable, decodeText } from 'tureen';
import { compileTemplate } from '../templates/template.ts';
import { bodyTypeOf } from '../wire/body-type.ts';
import type { Field } from '../wire/field.ts';
import { loadLibrary } from '../wire/library.ts';
import { confineFile, locateFile, readRegularFile } from '../wire/local-file.ts';
import { type Pairs, valuesOf } from '../wire/name-values.ts';
import { type Action, type Call, dynamic } from './action.ts';
import { type Body, readBody } from './response-body.ts';

export function isFileBody(body: Field): boolean {
  if (body.get('filePath').isAbsent) return bodyTypeOf(body.value) === 'FILE';
  return /^file$/i.test(String(body.get('type').value)) && Object.keys(body.value as object).every(isFileField);
}

const FIELDS = ['type', 'filePath', 'contentType', 'templateType', 'not', 'optional'];
const isFileField = (name: string): boolean => FIELDS.includes(name);

/** A response whose body is a file in the expectations' folder. The file is read again when it has changed. */
export class FileResponse implements Action {
  readonly streams = false;
  readonly #body: Field;
  readonly #headers: Pairs;
  readonly #respondWith: (body: Body) => Action;
  readonly #path: string;
  readonly #current = dynamic('The body', () => this.#load());
  #loaded: { readonly version: string; readonly action: Action } | undefined;

  constructor(body: Field, headers: Pairs, respondWith: (body: Body) => Action) {
    this.#body = body.only(...FIELDS);
    this.#headers = headers;
    this.#respondWith = respondWith;
    this.#path = locateFile(body.get('filePath').text(), body.source);
    this.#load();
  }

  run(call: Call): Awaitable<void> {
    return this.#current.run(call);
  }

  #load(): Action {
    const name = this.#body.get('filePath');
    const attempt = <Result>(step: () => Result): Result => name.parseAs('a file that can be sent', step);
    const real = attempt(() => confineFile(this.#path, name.source));
    const { ino, size, mtimeMs, ctimeMs } = statSync(real);
    const version = [ino, size, mtimeMs, ctimeMs].join();
    if (this.#loaded?.version !== version)
      this.#loaded = { version, action: this.#toAction(attempt(() => readRegularFile(real))) };
    return this.#loaded.action;
  }

  #toAction(content: Buffer): Action {
    const body = this.#body;
    const type =
      valuesOf(this.#headers, 'content-type')[0] ??
      body.get('contentType').optionalText() ??
      ((loadLibrary('mime-types') as typeof MimeTypes).contentType(extname(this.#path)) || 'application/octet-stream');
    const plain = this.#respondWith({ content, type });
    const language = body.get('templateType').oneOf('MUSTACHE', 'VELOCITY');
    if (language === undefined) return plain;
    const source = body.get('filePath').withValue(decodeText(content));
    const render = compileTemplate(language, source, /[/+]json\b/i.test(type));
    return dynamic('The template', (call) => {
      const text = body.withValue({ type: 'STRING', string: render(call), contentType: type });
      return this.#respondWith(readBody(text, this.#headers));
    });
  }
}
