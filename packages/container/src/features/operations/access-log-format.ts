import { maskLoginCode } from '../../base/http/login-code.ts';
import type { RequestRecord } from '../../dispatch/request-observer.ts';

const UNSAFE = /[^ !#-[\]-~]/;
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

let cachedSecond = 0;
let cachedTimestamp = '';

/**
 * Apache's combined log format, in UTC. As in Apache, text from the client is escaped, so that it cannot end a field or
 * a line.
 */
export function formatCombined(record: RequestRecord): string {
  const { method, remoteUser, bodyBytesSent } = record;
  const request = method === '' ? '-' : `${method} ${escape(withoutSecrets(record.target))} ${record.protocol}`;
  const user = remoteUser === null ? '-' : escape(Buffer.from(remoteUser).toString('latin1')).replaceAll(' ', '\\x20');
  const referer = escape(withoutSecrets(record.getRequestHeader('referer') ?? '-'));
  const agent = escape(record.getRequestHeader('user-agent') ?? '-');
  return `${record.remoteAddress} - ${user} [${timestampOf(record.startTime)}] "${request}" ${statusOf(record)} ${bodyBytesSent || '-'} "${referer}" "${agent}"\n`;
}

export function formatJson(record: RequestRecord): string {
  const referer = record.getRequestHeader('referer');
  const line = JSON.stringify({
    time: new Date(record.startTime).toISOString(),
    remoteAddress: record.remoteAddress,
    user: record.remoteUser,
    method: record.method,
    target: withoutSecrets(record.target),
    protocol: record.protocol,
    status: statusOf(record),
    bytes: record.bodyBytesSent,
    duration: Math.round(record.duration * 1000) / 1000,
    referer: referer && withoutSecrets(referer),
    userAgent: record.getRequestHeader('user-agent'),
    context: record.contextPath,
    servlet: record.servletName,
    requestId: record.id,
  });
  return `${line.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

/** The status to log. As in nginx, 499 means that the client disconnected before any response was sent. */
export function statusOf(record: RequestRecord): number {
  return record.aborted && record.bytesSent <= 1 ? 499 : record.status;
}

export function withoutSecrets(url: string): string {
  return maskLoginCode(url.includes(';') ? url.replace(/;jsessionid=[^;/?]*/gi, '') : url, '***');
}

function escape(text: string): string {
  if (!UNSAFE.test(text)) return text;
  return text.replace(
    new RegExp(UNSAFE, 'g'),
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function timestampOf(time: number): string {
  const second = Math.floor(time / 1000);
  if (second === cachedSecond) return cachedTimestamp;
  const date = new Date(time);
  const iso = date.toISOString();
  const month = MONTHS.slice(date.getUTCMonth() * 3, date.getUTCMonth() * 3 + 3);
  cachedSecond = second;
  return (cachedTimestamp = `${iso.slice(8, 10)}/${month}/${iso.slice(0, 4)}:${iso.slice(11, 19)} +0000`);
}
