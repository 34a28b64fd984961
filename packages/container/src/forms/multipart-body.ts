import { HttpException, IllegalStateException, type Part, type UploadedFile } from '@tureen/servlet-api';
import type { ServletDefinition } from '../descriptor/definitions.ts';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type { FormPart } from './form-part.ts';
import type { MultipartConfig } from './multipart-config.ts';
import { UploadReader } from './upload-reader.ts';

/** A request's `multipart/form-data` body, read once and kept until the request ends. */
export class MultipartBody {
  readonly #cycle: RequestCycle;
  #parts: Promise<FormPart[]> | null = null;

  constructor(cycle: RequestCycle) {
    this.#cycle = cycle;
  }

  /** Called after the last filter, in each dispatch whose servlet takes uploads. A filter may have taken the stream. */
  async readFor({ multipartConfig }: ServletDefinition): Promise<void> {
    if (this.#parts || !this.#cycle.body.isTaken) await (this.#parts ??= this.#read(multipartConfig));
  }

  async getParts(): Promise<Part[]> {
    const { hasUpload, dispatch } = this.#cycle;
    if (!hasUpload) throw new HttpException(415, 'The request must have a multipart/form-data body');
    return [...(await (this.#parts ??= this.#read(dispatch?.servlet.definition.multipartConfig ?? {})))];
  }

  async getUploadedFiles(): Promise<UploadedFile[]> {
    const parts = this.#cycle.hasUpload ? await this.getParts() : [];
    // A file input that was left empty arrives with no name and no content.
    return parts.filter((part): part is UploadedFile => {
      const name = part.getSubmittedFileName();
      return name !== null && (name !== '' || part.getSize() > 0);
    });
  }

  async #read(config: MultipartConfig): Promise<FormPart[]> {
    const cycle = this.#cycle;
    if (cycle.isEnded) throw new IllegalStateException('The request ended before its parts were asked for');
    const reader = new UploadReader(cycle, config);
    const reading = reader.read();
    const discard = async (): Promise<void> => {
      await reading.catch(() => undefined);
      for (const part of reader.parts) await part.content.discard();
    };
    cycle.onEnd(discard);
    try {
      await reading;
    } catch (error) {
      await discard();
      throw error;
    }
    const fields = reader.parts.flatMap((part) => {
      const bytes = part.getSubmittedFileName() === null && part.content.inMemory;
      return bytes ? [{ part, bytes }] : [];
    });
    cycle.parameters.setMultipartFields(() =>
      fields.map(({ part, bytes }) => [part.getName(), part.charset.decode(bytes)]),
    );
    return reader.parts;
  }
}
