import { EventEmitter } from 'node:events';
import { Stream } from 'node:stream';
import { HttpServletRequestWrapper, HttpServletResponseWrapper } from 'tureen';
import { MapView } from './collections.ts';
import { ELException } from './errors.ts';

/** The names that lead from an object to its class, and from there to the runtime. */
export function isHiddenName(name: string): boolean {
  return name === 'constructor' || name === 'prototype' || name.startsWith('__');
}

/** The `Name` of `getName`. */
export function toAccessorSuffix(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Lets a value into an expression: `undefined` becomes `null`, and a promise is an error. */
export function checked(value: unknown, name: string): unknown {
  if (typeof value !== 'object') return value ?? null;
  if (value instanceof Promise) throw promiseError(value, name);
  return value;
}

export function promiseError(promise: Promise<unknown>, name: string): ELException {
  // Nothing else will wait for this promise, and its failure must not end the process.
  promise.catch(() => undefined);
  return new ELException(`${name} is a promise, and EL cannot wait: await it before the page gets it`);
}

/**
 * All that EL may call on the container's objects. Each gives plain data or another such object, so there is no way on
 * to a stream, a dispatcher or the server.
 */
const CONTAINER_METHODS = new Set(
  `getAttribute getAttributeNames setAttribute removeAttribute getInitParameter getInitParameterNames
  getMethod getProtocol getScheme isSecure getRequestId getRequestURI getRequestURL getQueryString getContextPath
  getServletPath getPathInfo getPathTranslated getPathParameter getHttpServletMapping getHeader getHeaders getHeaderNames
  getIntHeader getDateHeader getCookies getCookie getLocale getLocales getParameter getParameterValues getParameterNames
  getParameterMap getContentType getContentLength getContentLengthLong getCharacterEncoding setCharacterEncoding
  getRequestedSessionId isRequestedSessionIdFromCookie isRequestedSessionIdFromURL getAuthType getRemoteUser
  getUserPrincipal isUserInRole getServerName getServerPort getRemoteAddr getRemoteHost getRemotePort getLocalAddr
  getLocalName getLocalPort getServletContext getDispatcherType isAsyncStarted isAsyncSupported
  getStatus setStatus containsHeader setHeader addHeader setIntHeader addIntHeader setDateHeader addDateHeader addCookie
  setContentType setLocale getBufferSize isCommitted sendRedirect sendError encodeURL encodeRedirectURL
  getId getCreationTime getLastAccessedTime getMaxInactiveInterval setMaxInactiveInterval isNew invalidate
  getServletContextName getServerInfo getRequestCharacterEncoding getResponseCharacterEncoding getMimeType getRealPath
  getServletName getServletInfo getServletConfig
  findAttribute getAttributesScope getAttributeNamesInScope getRequest getResponse getSession getException getErrorData
  getOut getPage getRemaining isAutoFlush getMappingMatch getMatchValue getPattern
  getName getSubmittedFileName getSize`.split(/\s+/),
);

/** The pairs of methods by which the container's objects are known, whoever implements their interfaces. */
const CONTAINER_SIGNS = [
  ['getRequestURI', 'getParameter'],
  ['getWriter', 'sendRedirect'],
  ['getMaxInactiveInterval', 'invalidate'],
  ['getInitParameter', 'getInitParameterNames'],
  ['findAttribute', 'getOut'],
  ['clearBuffer', 'isAutoFlush'],
  ['println', 'checkError'],
  ['getMappingMatch', 'getMatchValue'],
  ['getSubmittedFileName', 'getInputStream', 'readBytes'],
  ['getInitParameter', 'getClassName'],
  ['forward', 'include'],
  ['dispatch', 'complete', 'getRequest'],
] as const;

/** How far EL may look into an object: at all its members, at `CONTAINER_METHODS`, or at nothing. */
type Access = 'application' | 'container' | 'none';

const accessByPrototype = new WeakMap<object, Access>();

function accessTo(object: object): Access {
  if (object === globalThis || object === process) return 'none';
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null) return 'application';
  let access = accessByPrototype.get(prototype);
  if (access === undefined) {
    const isContainers = CONTAINER_SIGNS.some((names) => names.every((name) => name in prototype));
    access =
      object instanceof Stream || object instanceof MapView ? 'none' : isContainers ? 'container' : 'application';
    accessByPrototype.set(prototype, access);
  }
  return access;
}

/** Whether an object is the container's or Node's, so that a name which EL cannot use on it is an error. */
export function isGuarded(object: object): boolean {
  return accessTo(object) !== 'application';
}

const builtInPrototypes = new WeakMap<object, boolean>([
  [Buffer.prototype as object, true],
  [EventEmitter.prototype, true],
]);

function isBuiltInPrototype(object: object): boolean {
  let isBuiltIn = builtInPrototypes.get(object);
  if (isBuiltIn === undefined) {
    const type: unknown = Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
    isBuiltIn = typeof type === 'function' && Function.prototype.toString.call(type).endsWith('{ [native code] }');
    builtInPrototypes.set(object, isBuiltIn);
  }
  return isBuiltIn;
}

/** Whether EL may use a member: one that the application defined, or one of the container's that is meant for pages. */
export function hasMember(object: object, name: string): boolean {
  if (!(name in object) || isHiddenName(name)) return false;
  const access = accessTo(object);
  if (access !== 'application') return access === 'container' && (CONTAINER_METHODS.has(name) || isAdded(object, name));
  if (typeof object === 'function') return Object.hasOwn(object, name) && !FUNCTION_MEMBERS.has(name);
  let owner: object | null = object;
  while (owner !== null && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
  // A proxy can have a member that no prototype owns.
  return owner === object || owner === null || !isBuiltInPrototype(owner);
}

const FUNCTION_MEMBERS = new Set(['arguments', 'caller', 'name', 'length']);

/** Whether a member is one that the application's wrapper adds to a request or a response. */
function isAdded(object: object, name: string): boolean {
  return [HttpServletRequestWrapper, HttpServletResponseWrapper].some(
    (wrapper) => object instanceof wrapper && !(name in wrapper.prototype),
  );
}

export type Method = (...args: unknown[]) => unknown;

/** A method that EL may call, or null. */
export function findMethod(object: object, name: string): Method | null {
  if (!hasMember(object, name)) return null;
  const member: unknown = Reflect.get(object, name);
  return typeof member === 'function' ? (member as Method) : null;
}

/** The name of a value's class, for messages. */
export function typeName(value: unknown): string {
  if (typeof value !== 'object' || value === null) return toAccessorSuffix(value === null ? 'null' : typeof value);
  const type: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return (typeof type === 'function' && type.name) || 'Object';
}
