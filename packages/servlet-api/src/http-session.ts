import type { Attributes } from './attributes.ts';
import type { ServletContext } from './servlet-context.ts';

/** What one application remembers of one client between requests. */
export interface HttpSession extends Attributes {
  /** The id that the client holds. Whoever knows it has the session, so keep it out of pages and logs. */
  getId(): string;
  /** When the session began, in milliseconds since 1970. */
  getCreationTime(): number;
  /** When the client's previous request came, in milliseconds since 1970. */
  getLastAccessedTime(): number;
  /** How many seconds the session lasts without a request. */
  getMaxInactiveInterval(): number;
  /** Sets how many seconds the session lasts without a request. 0 or less never times out. */
  setMaxInactiveInterval(seconds: number): void;
  /** Whether the client has yet to come back with this session's id. */
  isNew(): boolean;
  /** Ends the session for good. */
  invalidate(): void;
  /** The application that the session belongs to. */
  getServletContext(): ServletContext;
}
