import { maskLoginCode } from '../base/http/login-code.ts';

export const MASK = '••••••••';
const SECRET_NAME =
  /passw|pwd|secret|token|credential|authorization|cookie|api.?key|signature|sess(?:ion)?.?id|[cx]srf/i;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Hides a value whose name suggests a secret. */
export function maskByName(name: string, value: string): string {
  return isSecretName(name) ? MASK : value;
}

/** Hides path parameters, which can carry a session id, and query parameters whose names suggest a secret. */
export function maskTarget(target: string): string {
  return maskLoginCode(target, MASK).replace(
    /([?&;])([^=?&;/]*)=([^?&;]*)/g,
    (_, separator: string, name: string, value: string) => {
      const shown = separator === ';' ? value.replace(/^[^/]*/, MASK) : maskByName(name, value);
      return `${separator}${name}=${shown}`;
    },
  );
}

export function findUuids(text: string): string[] {
  return text.match(UUID) ?? [];
}

/** Hides each UUID in a text that is a session id. */
export function maskSessionIds(text: string, isSessionId: (uuid: string) => boolean): string {
  return text.replace(UUID, (uuid) => (isSessionId(uuid) ? MASK : uuid));
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
