import type { AddressInfo } from 'node:net';
import type { HttpServletRequest } from 'tureen';

/** A socket that stands in for a request's connection. */
export interface StandInSocket {
  readonly servletRequest: HttpServletRequest;
}

const familyOf = (address: string): string => (address.includes(':') ? 'IPv6' : 'IPv4');

const GETTERS: Readonly<Record<string, (request: HttpServletRequest) => unknown>> = {
  remoteAddress: (request) => request.getRemoteAddr(),
  remotePort: (request) => request.getRemotePort(),
  remoteFamily: (request) => familyOf(request.getRemoteAddr()),
  localAddress: (request) => request.getLocalAddr(),
  localPort: (request) => request.getLocalPort(),
  localFamily: (request) => familyOf(request.getLocalAddr()),
  encrypted: (request) => request.isSecure() || undefined,
  address: (request) => (): AddressInfo => {
    const address = request.getLocalAddr();
    return { address, family: familyOf(address), port: request.getLocalPort() };
  },
};

/** Gives a class the address properties of a `net.Socket`. Behind a trusted proxy they describe the client. */
export function defineAddresses(prototype: StandInSocket): void {
  for (const [name, read] of Object.entries(GETTERS)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: StandInSocket): unknown {
        return read(this.servletRequest);
      },
    });
  }
}
