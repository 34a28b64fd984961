import type { Duplex } from 'node:stream';
import { HttpException, IllegalStateException } from '@tureen/servlet-api';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { clientLeft } from '../exchange/exchange.ts';
import { tokenList } from '../http/field-syntax.ts';

/** Throws 426 unless the request asks for this protocol in the one way that can be granted (RFC 9110 §7.8). */
export function checkUpgrade({ exchange, response }: RequestCycle, protocol: string): void {
  const { head, body } = exchange;
  const asks = (name: string, token: string): boolean =>
    tokenList(head.headers.getList(name) ?? '').includes(token.toLowerCase());
  response.setHeader('Upgrade', protocol);
  if (head.protocol === 'HTTP/1.1' && body === null && asks('connection', 'upgrade') && asks('upgrade', protocol))
    return;
  throw new HttpException(426, `This takes an HTTP/1.1 request, with no body, that asks for an upgrade to ${protocol}`);
}

/** Ends the response with 101 and resolves to the socket. The response takes its usual way, so the session is stored first. */
export function upgrade(cycle: RequestCycle, protocol: string, sendsHead: boolean): Promise<Duplex> {
  const { exchange, output, response } = cycle;
  return new Promise((resolve, reject) => {
    if (output.isCommitted)
      throw new IllegalStateException('upgrade cannot be called once the response has been committed');
    checkUpgrade(cycle, protocol);
    exchange.upgrade = { sendsHead, take: (socket) => (socket ? resolve(socket) : reject(clientLeft())) };
    exchange.whenClosed(() => {
      if (exchange.responseHead?.status !== 101) reject(clientLeft());
    });
    output.resetContent();
    response.setStatus(101);
    output.close();
  });
}
