import { Readable } from 'node:stream';
import { type Field, RequestHeaders } from '../base/http/request-headers.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';
import type { RequestBody } from './request-body.ts';
import type { RequestParameters } from './request-parameters.ts';

interface RestoredRequest {
  readonly exchange: Exchange;
  readonly body: RequestBody;
  readonly parameters: RequestParameters;
}

/**
 * Gives a request a saved urlencoded form. A request that came with no body also gets the form's bytes and headers, since
 * a mounted application reads those and not the parameters.
 */
export function restoreForm({ exchange, body, parameters }: RestoredRequest, form: string): void {
  parameters.setUrlencodedBody(form);
  if (exchange.body !== null) return;
  const { head } = exchange;
  const fields: Field[] = [
    ...head.headers.entries().filter(([name]) => !/^content-(?:type|length|encoding)$/i.test(name)),
    ['Content-Type', 'application/x-www-form-urlencoded'],
    ['Content-Length', String(form.length)],
  ];
  exchange.head = { ...head, headers: RequestHeaders.of(fields), contentLength: form.length };
  body.giveBack(() => Readable.from(Buffer.from(form, 'latin1')));
}
