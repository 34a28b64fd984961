import { once } from 'node:events';
import type { HttpServletResponse } from '@tureen/servlet-api';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type { ByteRange } from '../http/ranges.ts';
import type { ResponseOutput } from '../response/response-output.ts';
import { Response } from '../response/response.ts';
import type { Representation } from './representation.ts';
import { copiesOf } from './resource-provider.ts';

/** A stretch of the file, or bytes that go between such stretches. */
export type Piece = ByteRange | Buffer;

/** Writes a body in constant memory, and stops when the client leaves. Returns `undefined` if that is done. */
export function writePieces(
  cycle: RequestCycle,
  response: HttpServletResponse,
  file: Representation,
  pieces: readonly Piece[],
): Promise<void> | undefined {
  const output = Response.outputOf(response);
  if (output === null) return writeThroughWrapper(cycle, response, chunksOf(file, pieces));
  const { bytes } = file;
  if (bytes === null) return stream(output, chunksOf(file, pieces));
  for (const piece of pieces) {
    if (Buffer.isBuffer(piece)) output.writeWhole(piece);
    else output.writeWhole(piece.end - piece.start === bytes.length ? bytes : bytes.subarray(piece.start, piece.end));
  }
  return undefined;
}

async function* chunksOf({ resource, bytes }: Representation, pieces: readonly Piece[]): AsyncGenerator<Uint8Array> {
  for (const piece of pieces) {
    if (Buffer.isBuffer(piece)) yield piece;
    else if (bytes) yield bytes.subarray(piece.start, piece.end);
    else yield* resource.read(piece.start, piece.end);
  }
}

async function stream(output: ResponseOutput, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const chunk of chunks) {
    if (!output.writeBytes(chunk)) await new Promise<void>((resolve) => output.sink.whenDrained(resolve));
    if (!output.exchange.isOpen) return;
  }
}

async function writeThroughWrapper(
  { exchange }: RequestCycle,
  response: HttpServletResponse,
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  const target = response.getOutputStream();
  for await (const chunk of copiesOf(chunks)) {
    if (!target.write(chunk)) await once(target, 'drain', { signal: exchange.signal });
  }
}
