import type { Awaitable } from './awaitable.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpSession } from './http-session.ts';
import type { ServletContext } from './servlet-context.ts';

/** Something happened to an application. */
export interface ServletContextEvent {
  /** The application. */
  getServletContext(): ServletContext;
}

/** Something happened to a request. */
export interface ServletRequestEvent extends ServletContextEvent {
  /** The request. */
  getServletRequest(): HttpServletRequest;
}

/** Something happened to a session. */
export interface HttpSessionEvent {
  /** The session. */
  getSession(): HttpSession;
}

/** An attribute was added, replaced or removed. */
export interface AttributeChange {
  /** The attribute's name. */
  getName(): string;
  /** The value that was added, or the old one that was replaced or removed. */
  getValue(): unknown;
}

/** An attribute of an application changed. */
export type ServletContextAttributeEvent = ServletContextEvent & AttributeChange;
/** An attribute of a request changed. */
export type ServletRequestAttributeEvent = ServletRequestEvent & AttributeChange;
/** An attribute of a session changed. */
export type HttpSessionBindingEvent = HttpSessionEvent & AttributeChange;

/** Hears an application start and stop. */
export interface ServletContextListener {
  /** Runs before any filter or servlet starts. A failure stops the deployment. */
  contextInitialized?(event: ServletContextEvent): Awaitable<void>;
  /** Runs after all filters and servlets are destroyed. */
  contextDestroyed?(event: ServletContextEvent): Awaitable<void>;
}

/** Hears each request enter and leave an application. */
export interface ServletRequestListener {
  /** Runs before the first filter. A failure fails the request. */
  requestInitialized?(event: ServletRequestEvent): Awaitable<void>;
  /** Runs when the request has ended. */
  requestDestroyed?(event: ServletRequestEvent): Awaitable<void>;
}

/** Hears sessions begin and end. */
export interface HttpSessionListener {
  /** A session was made. */
  sessionCreated?(event: HttpSessionEvent): Awaitable<void>;
  /** A session is being invalidated or has timed out. Its attributes can be read until the first `await`. */
  sessionDestroyed?(event: HttpSessionEvent): Awaitable<void>;
}

/** Hears `changeSessionId`. */
export interface HttpSessionIdListener {
  /** The session has a new id. */
  sessionIdChanged?(event: HttpSessionEvent, oldSessionId: string): Awaitable<void>;
}

// Java tells its three attribute listeners apart by the event's type. Here each has method names of its own.

/** Hears an application's attributes change. */
export interface ServletContextAttributeListener {
  /** An attribute was added. */
  contextAttributeAdded?(event: ServletContextAttributeEvent): Awaitable<void>;
  /** An attribute was given another value. */
  contextAttributeReplaced?(event: ServletContextAttributeEvent): Awaitable<void>;
  /** An attribute was removed. */
  contextAttributeRemoved?(event: ServletContextAttributeEvent): Awaitable<void>;
}

/** Hears requests' attributes change. */
export interface ServletRequestAttributeListener {
  /** An attribute was added. */
  requestAttributeAdded?(event: ServletRequestAttributeEvent): Awaitable<void>;
  /** An attribute was given another value. */
  requestAttributeReplaced?(event: ServletRequestAttributeEvent): Awaitable<void>;
  /** An attribute was removed. */
  requestAttributeRemoved?(event: ServletRequestAttributeEvent): Awaitable<void>;
}

/** Hears sessions' attributes change. */
export interface HttpSessionAttributeListener {
  /** An attribute was added. */
  sessionAttributeAdded?(event: HttpSessionBindingEvent): Awaitable<void>;
  /** An attribute was given another value. */
  sessionAttributeReplaced?(event: HttpSessionBindingEvent): Awaitable<void>;
  /** An attribute was removed. */
  sessionAttributeRemoved?(event: HttpSessionBindingEvent): Awaitable<void>;
}

/** A session attribute's value that hears when it enters and leaves a session. */
export interface HttpSessionBindingListener {
  /** The value was put into a session. */
  valueBound?(event: HttpSessionBindingEvent): void;
  /** The value was removed or replaced, or its session ended. */
  valueUnbound?(event: HttpSessionBindingEvent): void;
}

/** What a descriptor takes as a listener: an object with any of the listeners' methods. */
export type ApplicationListener = ServletContextListener &
  ServletContextAttributeListener &
  ServletRequestListener &
  ServletRequestAttributeListener &
  HttpSessionListener &
  HttpSessionIdListener &
  HttpSessionAttributeListener;
