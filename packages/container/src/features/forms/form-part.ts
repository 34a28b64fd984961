import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { HttpException, type Part } from '@tureen/servlet-api';
import { type Charset, findCharset } from '../../base/http/charset.ts';
import { parameterOf } from '../../base/http/media-type.ts';
import { PartContent } from './part-content.ts';
import type { PartHead } from './part-head.ts';
import type { ServedFolders } from './served-folders.ts';
import type { UploadRequest } from './upload-request.ts';
import { markUploadedPage } from './uploaded-pages.ts';

/** The `Part` facade for one part of an upload. */
export class FormPart implements Part {
  readonly content = new PartContent();
  readonly #head: PartHead;
  readonly #request: UploadRequest;
  readonly #location: string | null;
  readonly #servedFolders: ServedFolders;

  /** Without a `location`, a relative path given to `write` starts from the working folder. */
  constructor(head: PartHead, request: UploadRequest, location: string | null, servedFolders: ServedFolders) {
    this.#head = head;
    this.#request = request;
    this.#location = location;
    this.#servedFolders = servedFolders;
  }

  /** The charset that the part declares, or else the request's charset. */
  get charset(): Charset {
    const name = parameterOf(this.getContentType() ?? '', 'charset');
    const { body } = this.#request;
    const charset = name ? findCharset(name) : this.getSubmittedFileName() === null ? body.fieldCharset : body.charset;
    if (!charset) throw new HttpException(415, `The character encoding "${name ?? ''}" is unknown`);
    return charset;
  }

  getName(): string {
    return this.#head.name;
  }

  getSubmittedFileName(): string | null {
    return this.#head.fileName;
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  getSize(): number {
    return this.content.size;
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  getHeaders(name: string): string[] {
    return (this.#head.headers[name.toLowerCase()] ?? []).map((value) =>
      Buffer.from(value, 'latin1').toString().trim(),
    );
  }

  getHeaderNames(): string[] {
    return Object.keys(this.#head.headers);
  }

  getInputStream(): Readable {
    return this.content.stream();
  }

  readBytes(): Promise<Buffer> {
    return this.content.read();
  }

  async readText(): Promise<string> {
    return this.charset.decode(await this.readBytes()).replace(/^\ufeff/, '');
  }

  write(path: string): Promise<void> {
    return this.#request.work.track(this.#save(path, resolve(this.#location ?? '', path)));
  }

  delete(): Promise<void> {
    return this.#request.work.track(this.content.discard());
  }

  async #save(given: string, target: string): Promise<void> {
    markUploadedPage(target, this.#servedFolders.pageFolders);
    await this.content.saveAs(target);
    this.#servedFolders.reportWrite(given, target);
  }
}
