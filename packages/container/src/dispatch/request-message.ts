import type { Readable } from 'node:stream';
import {
  type BasicCredentials,
  type BufferedReader,
  type Cookie,
  IllegalStateException,
  type Part,
  type StandardSchema,
  type UploadedFile,
} from '@tureen/servlet-api';
import { DECODE_TEXT } from '@tureen/servlet-api/internal';
import { parseLocales } from '../message/locales.ts';
import { decodeBodyText, requireCharset } from '../message/request-body.ts';
import { toBasicCredentials, toDateHeader, toIntHeader } from '../message/typed-headers.ts';
import type { RequestCycle } from './request-cycle.ts';

/**
 * The part of the request facade that is the same in every dispatch: what the client sent, and over which connection.
 */
export abstract class RequestMessage {
  readonly #cycle: RequestCycle;

  constructor(cycle: RequestCycle) {
    this.#cycle = cycle;
  }

  get signal(): AbortSignal {
    return this.#cycle.exchange.signal;
  }

  getProtocol(): string {
    return this.#cycle.exchange.head.protocol;
  }

  getScheme(): string {
    return this.isSecure() ? 'https' : 'http';
  }

  isSecure(): boolean {
    return this.#cycle.origin.secure;
  }

  getRequestId(): string {
    return this.#cycle.id;
  }

  getHeader(name: string): string | null {
    return this.#cycle.exchange.head.headers.get(name);
  }

  getHeaders(name: string): string[] {
    return this.#cycle.exchange.head.headers.getAll(name);
  }

  getHeaderFields(): { entries(): (readonly [name: string, value: string])[] } {
    return this.#cycle.exchange.head.headers;
  }

  getHeaderNames(): string[] {
    return this.#cycle.exchange.head.headers.names();
  }

  getIntHeader(name: string): number {
    return toIntHeader(name, this.getHeader(name));
  }

  getDateHeader(name: string): number {
    return toDateHeader(name, this.getHeader(name));
  }

  getCookies(): Cookie[] | null {
    const { cookies } = this.#cycle;
    return cookies.length === 0 ? null : [...cookies];
  }

  getCookie(name: string): Cookie | null {
    return this.#cycle.cookies.find((cookie) => cookie.getName() === name) ?? null;
  }

  getLocale(): Intl.Locale {
    return this.getLocales()[0];
  }

  getLocales(): [Intl.Locale, ...Intl.Locale[]] {
    return parseLocales(this.#cycle.exchange.head.headers.getList('accept-language'));
  }

  getBasicCredentials(): BasicCredentials | null {
    return toBasicCredentials(this.getHeader('authorization'));
  }

  getPostParameter(name: string): string | null {
    return this.#cycle.parameters.posted.get(name)?.[0] ?? null;
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  getContentLength(): number {
    return this.#cycle.exchange.head.contentLength;
  }

  getContentLengthLong(): number {
    return this.getContentLength();
  }

  getCharacterEncoding(): string | null {
    return this.#cycle.body.encoding;
  }

  setCharacterEncoding(encoding: string | null): void {
    this.#cycle.body.setEncoding(encoding);
    this.#cycle.parameters.forgetDecoded();
  }

  getInputStream(): Readable {
    return this.#cycle.body.stream();
  }

  readBytes(): Promise<Buffer> {
    return this.#cycle.body.readBytes();
  }

  readText(): Promise<string> {
    return this.#cycle.body.readText();
  }

  getReader(): BufferedReader {
    return this.#cycle.body.reader;
  }

  [DECODE_TEXT](bytes: Buffer, encoding: string): string {
    return decodeBodyText(bytes, requireCharset(encoding));
  }

  readJson<T>(schema?: StandardSchema<T>): Promise<T> {
    return this.#cycle.body.readJson(schema) as Promise<T>;
  }

  isTrailerFieldsReady(): boolean {
    const { body, head } = this.#cycle.exchange;
    return body === null || head.contentLength >= 0 || body.trailers !== null;
  }

  getTrailerFields(): Map<string, string> {
    if (!this.isTrailerFieldsReady()) throw new IllegalStateException('Trailers are known only once the body is read');
    const trailers = this.#cycle.exchange.body?.trailers;
    return new Map(trailers?.names().map((name) => [name, trailers.getList(name) ?? '']));
  }

  getParts(): Promise<Part[]> {
    return this.#cycle.multipart.getParts();
  }

  async getPart(name: string): Promise<Part | null> {
    return (await this.getParts()).find((part) => part.getName() === name) ?? null;
  }

  getUploadedFiles(): Promise<UploadedFile[]> {
    return this.#cycle.multipart.getUploadedFiles();
  }

  getServerName(): string {
    return this.#cycle.origin.host;
  }

  getServerPort(): number {
    return this.#cycle.origin.port;
  }

  getRemoteAddr(): string {
    return this.#cycle.origin.remoteAddress;
  }

  getRemoteHost(): string {
    return this.getRemoteAddr();
  }

  getRemotePort(): number {
    return this.#cycle.origin.remotePort;
  }

  getLocalAddr(): string {
    return this.#cycle.exchange.endpoints.localAddress;
  }

  getLocalName(): string {
    return this.getLocalAddr();
  }

  getLocalPort(): number {
    return this.#cycle.exchange.endpoints.localPort;
  }
}
