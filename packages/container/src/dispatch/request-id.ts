let prefix: string | undefined;
let count = 0;

/** A new request id. Its random prefix keeps the ids of workers and of restarts apart in a shared log. */
export function nextRequestId(): string {
  prefix ??= Math.floor(Math.random() * 36 ** 8)
    .toString(36)
    .padStart(8, '0');
  return `${prefix}-${(++count).toString(36)}`;
}
