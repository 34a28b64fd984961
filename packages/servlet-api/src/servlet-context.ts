import type { Readable } from 'node:stream';
import type { Attributes, InitParameters } from './attributes.ts';
import type { RequestDispatcher } from './request-dispatcher.ts';

/** One application: what its servlets and filters share. */
export interface ServletContext extends Attributes, InitParameters {
  /** The path that the application lives under: `''` for the root, else such as `'/shop'`. */
  getContextPath(): string;
  /** The application's display name, or `null`. */
  getServletContextName(): string | null;
  /** The container's name. */
  getServerInfo(): string;
  /** Adds an init parameter, unless there is one of that name. Returns whether it did. */
  setInitParameter(name: string, value: string): boolean;
  /** The encoding of request bodies that declare none, or `null` for UTF-8. */
  getRequestCharacterEncoding(): string | null;
  /** The encoding of responses that declare none, or `null` for UTF-8. */
  getResponseCharacterEncoding(): string | null;
  /** The media type for a file name, or `null` if its extension is unknown. */
  getMimeType(fileName: string): string | null;
  /** Where a path inside the application lies on disk, or `null` if it leads outside. The file need not exist. */
  getRealPath(path: string): string | null;
  /** The URL of one of the application's files, such as `'/WEB-INF/rates.json'`, or `null` if there is none. */
  getResource(path: string): Promise<URL | null>;
  /** The content of one of the application's files, or `null` if there is none. */
  getResourceAsStream(path: string): Promise<Readable | null>;
  /** The paths directly inside one of the application's folders, sub-folders ending in `/`, or `null`. */
  getResourcePaths(path: string): Promise<Set<string> | null>;
  /** A dispatcher for a path inside the application, which starts with `/`; `null` if the path leads outside. */
  getRequestDispatcher(path: string): RequestDispatcher | null;
  /** A dispatcher for the servlet of that name, or `null`. The `DefaultServlet` is named `default`. */
  getNamedDispatcher(name: string): RequestDispatcher | null;
  /** Writes to the server's log: as an error if one is given. */
  log(message: string, error?: unknown): void;
}
