import type { Field } from '../wire/field.ts';
import { type Action, type Call, readDelay, wait } from './action.ts';

const MAX_CHUNKS = 1_000_000;

/** A response whose status and headers can be set without sending its body. */
export interface FixedResponse extends Action {
  readonly status: number;
  readonly reason: string | undefined;
  setHead(call: Call): void;
}

interface ConnectionOptions {
  readonly suppressesLength: boolean;
  readonly length: number | undefined;
  readonly suppressesConnection: boolean | undefined;
  readonly keepAlive: boolean | undefined;
  readonly chunkSize: number;
  readonly closes: boolean | undefined;
  readonly closeDelay: number;
}

function readOptions(field: Field): ConnectionOptions {
  // prettier-ignore
  field.only(
    'suppressContentLengthHeader', 'contentLengthHeaderOverride', 'suppressConnectionHeader', 'chunkSize',
    'keepAliveOverride', 'closeSocket', 'closeSocketDelay',
  );
  return {
    suppressesLength: field.get('suppressContentLengthHeader').flag() ?? false,
    length: field.get('contentLengthHeaderOverride').integer(-(2 ** 31)),
    suppressesConnection: field.get('suppressConnectionHeader').flag(),
    keepAlive: field.get('keepAliveOverride').flag(),
    chunkSize: field.get('chunkSize').integer(0) ?? 0,
    closes: field.get('closeSocket').flag(),
    closeDelay: readDelay(field.get('closeSocketDelay')),
  };
}

/** Sends a response with the framing that `connectionOptions` asks for, even if that framing breaks HTTP. */
export function withConnectionOptions(fixed: FixedResponse, field: Field, content: string | Buffer): Action {
  const options = readOptions(field);
  const body = Buffer.from(content);
  if (options.chunkSize > 0 && body.length / options.chunkSize > MAX_CHUNKS)
    field.get('chunkSize').fail(`would split the body into more than ${MAX_CHUNKS} chunks`);
  const framed = options.chunkSize > 0 ? toChunks(body, options.chunkSize) : body;
  return {
    streams: false,
    async run(call) {
      const { request, response } = call;
      if (!request.getProtocol().startsWith('HTTP/1') || !response.writeUnframed) {
        call.mock.log.info(`connectionOptions does not apply to ${String(call.entry.request)}, which is not HTTP/1`);
        return fixed.run(call);
      }
      fixed.setHead(call);
      response.setHeader('Connection', null);
      const keepsAlive = call.entry.request.keepAlive;
      const head = await serializeHead(call, fixed, framingFields(options, body.length, keepsAlive));
      const hasBody = request.getMethod() !== 'HEAD' && fixed.status !== 204 && fixed.status !== 304;
      response.writeUnframed(hasBody ? Buffer.concat([head, framed]) : head);
      if (options.closes === true || (options.closes === undefined && !keepsAlive)) {
        await wait(call, options.closeDelay);
        response.abort();
      } else if (!keepsAlive) {
        // The container would close the connection after this response, which `closeSocket: false` forbids.
        request.startAsync().setTimeout(0);
      }
    },
  };
}

function framingFields(options: ConnectionOptions, bodyLength: number, clientKeepsAlive: boolean): string[] {
  const { chunkSize, suppressesConnection, keepAlive } = options;
  const fields = chunkSize > 0 ? ['Transfer-Encoding: chunked'] : [];
  const length = options.length ?? (options.suppressesLength ? undefined : bodyLength);
  if (chunkSize === 0 && length !== undefined) fields.push(`Content-Length: ${length}`);
  // In MockServer, `suppressConnectionHeader: false` without `keepAliveOverride` means `close`.
  const keepsAlive = keepAlive ?? (suppressesConnection === undefined && clientKeepsAlive);
  if (suppressesConnection !== true) fields.push(`Connection: ${keepsAlive ? 'keep-alive' : 'close'}`);
  return fields;
}

async function serializeHead({ response }: Call, fixed: FixedResponse, framing: readonly string[]): Promise<Buffer> {
  const reason = fixed.reason ?? (await import('node:http')).STATUS_CODES[fixed.status] ?? '';
  const fields = response
    .getHeaderNames()
    .flatMap((name) => response.getHeaders(name).map((value) => `${name}: ${value}`));
  const statusLine = `HTTP/1.1 ${fixed.status} ${reason.replace(/[^ -~]/g, ' ')}`;
  return Buffer.from([statusLine, ...fields, ...framing, '', ''].join('\r\n'), 'latin1');
}

function toChunks(body: Buffer, size: number): Buffer {
  let text = '';
  for (let at = 0; at < body.length; at += size) {
    const chunk = body.toString('latin1', at, at + size);
    text += `${chunk.length.toString(16)}\r\n${chunk}\r\n`;
  }
  return Buffer.from(`${text}0\r\n\r\n`, 'latin1');
}
