import { createHmac } from 'node:crypto';
import { type OutgoingHttpHeader, ServerResponse, STATUS_CODES } from 'node:http';
import { serialize, type SerializeOptions } from 'cookie';
import { defineDefaults, type ExpressRequest, keep } from './request-additions.ts';

interface CookieOptions extends SerializeOptions {
  readonly signed?: boolean;
}

/** A `res` with Express's ways to answer. */
export class ExpressResponse extends ServerResponse<ExpressRequest> {
  status(code: number): this {
    this.statusCode = code;
    return this;
  }

  sendStatus(code: number): this {
    return this.status(code)
      .type('txt')
      .send(STATUS_CODES[code] ?? String(code));
  }

  get(name: string): OutgoingHttpHeader | undefined {
    return this.getHeader(name);
  }

  set(name: string | Readonly<Record<string, unknown>>, value?: unknown): this {
    if (typeof name !== 'string') for (const entry of Object.entries(name)) this.set(...entry);
    else if (name.toLowerCase() === 'content-type') this.type(String(value));
    else this.setHeader(name, Array.isArray(value) ? value.map(String) : String(value));
    return this;
  }

  header(name: string | Readonly<Record<string, unknown>>, value?: unknown): this {
    return this.set(name, value);
  }

  append(name: string, value: string | string[]): this {
    return this.appendHeader(name, value);
  }

  vary(name: string): this {
    const names = [this.getHeader('Vary') ?? [], name].flat().flatMap((each) => String(each).split(/\s*,\s*/));
    return this.setHeader('Vary', [...new Set(names)].join(', '));
  }

  /** Takes a media type or an extension. */
  type(type: string): this {
    const context = this.req.servletRequest.getServletContext();
    const full = type.includes('/') ? type : (context.getMimeType(`file.${type}`) ?? 'application/octet-stream');
    const lacksCharset = /^(?:text\/[^;]*|application\/(?:json|javascript))$/i.test(full);
    return this.setHeader('Content-Type', lacksCharset ? `${full}; charset=utf-8` : full);
  }

  contentType(type: string): this {
    return this.type(type);
  }

  location(url: string): this {
    return this.setHeader('Location', url.replace(/[^!#-;=?-_a-z|~]+|%(?![\da-f]{2})/gi, encodeURI));
  }

  redirect(...parameters: [url: string] | [status: number, url: string]): void {
    const [status, url] = parameters.length === 1 ? [302, ...parameters] : parameters;
    this.status(status).location(url).type('txt');
    this.send(`${STATUS_CODES[status] ?? status}. Redirecting to ${String(this.getHeader('Location'))}`);
  }

  json(value: unknown): this {
    if (!this.hasHeader('Content-Type')) this.type('application/json');
    return this.send(JSON.stringify(value));
  }

  send(body?: unknown): this {
    if (body === undefined || body === null) return this.end();
    if (typeof body !== 'string' && !(body instanceof Uint8Array)) return this.json(body);
    if (!this.hasHeader('Content-Type')) this.type(typeof body === 'string' ? 'text/html' : 'application/octet-stream');
    return this.setHeader('Content-Length', Buffer.byteLength(body)).end(body);
  }

  /** As in Express, `maxAge` is in milliseconds, and an object is stored as JSON. */
  cookie(name: string, value: unknown, { signed, maxAge, ...options }: CookieOptions = {}): this {
    const text = typeof value === 'string' || typeof value === 'number' ? String(value) : `j:${JSON.stringify(value)}`;
    const lifetime =
      maxAge === undefined ? {} : { maxAge: Math.floor(maxAge / 1000), expires: new Date(Date.now() + maxAge) };
    const stored = signed ? sign(text, this.req.secret) : text;
    return this.append('Set-Cookie', serialize(name, stored, { path: '/', ...options, ...lifetime }));
  }

  clearCookie(name: string, options: CookieOptions = {}): this {
    return this.cookie(name, '', { ...options, signed: false, maxAge: undefined, expires: new Date(0) });
  }
}

defineDefaults(ExpressResponse.prototype, {
  app: ({ req }): unknown => Reflect.get(req, 'app'),
  locals: (res) => keep(res, 'locals', Object.create(null) as object),
});

for (const name of ['attachment', 'download', 'format', 'jsonp', 'links', 'render', 'sendFile']) {
  Reflect.set(ExpressResponse.prototype, name, () => {
    throw new TypeError(`res.${name} needs Express itself. Put the middleware in an application: express().use(…)`);
  });
}

/** The form that `cookie-parser` reads. */
function sign(value: string, secret: string | undefined): string {
  if (!secret) throw new Error('A signed cookie needs cookieParser(secret) before it');
  return `s:${value}.${createHmac('sha256', secret).update(value).digest('base64').replace(/=+$/, '')}`;
}
