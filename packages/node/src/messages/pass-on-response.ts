import { interceptResponse, type ResponseChannel } from 'tureen';
import type { NodeExchange } from './node-exchange.ts';
import { RelayChannel } from './relay-channel.ts';
import { fieldsOf, storeHeaders } from './response-headers.ts';

/**
 * Makes what middleware has done to `res` apply to the answer that a servlet or an error page is about to give. Headers
 * are copied. The answer goes through `res` only if something is hooked there.
 */
export function passOnResponse(exchange: NodeExchange): void {
  const { res, response, binding, channel } = exchange;
  exchange.isPassedOn = true;
  if (res.headersSent) {
    binding.passHeld();
    binding.channel = null;
    return;
  }
  channel.start(res.statusCode, null, fieldsOf(res));
  forwardLaterHeaders(exchange);
  interceptResponse(response, (next) => relay(exchange, next));
}

/** Whether middleware has wrapped the methods of `res`, or waits for the end of the request. */
export function hasHooks({ req, res, socket }: NodeExchange): boolean {
  if (Object.hasOwn(res, 'writeHead') || Object.hasOwn(res, 'write') || Object.hasOwn(res, 'end')) return true;
  const onClose = res.listenerCount('close') + req.listenerCount('close') + socket.listenerCount('close');
  return onClose + res.listenerCount('finish') > 0;
}

function relay(exchange: NodeExchange, next: ResponseChannel): ResponseChannel | null {
  const { res, binding } = exchange;
  if (res.headersSent || res.destroyed) return null;
  if (hasHooks(exchange)) return new RelayChannel(exchange, next);
  // Middleware that answers late must find that it is too late.
  res.statusCode = exchange.response.getStatus();
  res._header = 'sent';
  binding.channel = null;
  exchange.socket.setTimeout(0);
  return null;
}

/** A servlet may call a function of the middleware's that sets a header, such as `req.login` or `res.cookie`. */
function forwardLaterHeaders(exchange: NodeExchange): void {
  const { res, response } = exchange;
  const forwarding =
    <Result>(method: (name: string, value: never) => Result) =>
    (name: string, value?: unknown): Result => {
      const result = method.call(res, name, value as never);
      if (exchange.isRelaying || /^content-length$/i.test(name)) return result;
      const values = [res.getHeader(name) ?? []].flat();
      if (values.length === 0) response.setHeader(name, null);
      storeHeaders(
        response,
        values.map((each) => [name, String(each)]),
      );
      return result;
    };
  /* eslint-disable @typescript-eslint/unbound-method -- Each is called on `res`. */
  res.setHeader = forwarding(res.setHeader);
  res.appendHeader = forwarding(res.appendHeader);
  res.removeHeader = forwarding(res.removeHeader);
  /* eslint-enable @typescript-eslint/unbound-method */
}
