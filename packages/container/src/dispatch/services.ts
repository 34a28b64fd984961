import type {
  Awaitable,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  Part,
  Principal,
  SendFileOptions,
  UploadedFile,
} from '@tureen/servlet-api';
import type { RequestHead } from '../base/http/request-head.ts';
import type { Representation } from '../message/representation.ts';
import type { ServletDefinition } from '../model/definitions.ts';
import type { Dispatch } from './dispatch.ts';
import type { FilterHolder } from './host.ts';
import type { RequestCycle } from './request-cycle.ts';
import type { ServletMatch } from './servlet-holder.ts';

// The interfaces that the core calls and the features implement. `application/features.ts` wires the two together.

/** The features of one application, as the core calls them. */
export interface Services {
  /** Each `create` method is called at most once for a request, when the request first uses that feature. */
  createSessionAccess(cycle: RequestCycle): SessionAccess;
  createIdentityAccess(cycle: RequestCycle): IdentityAccess;
  createPartsAccess(cycle: RequestCycle): PartsAccess;
  /** The filters of a request's first dispatch, with the container's own checks added among them. */
  addGuards(filters: readonly FilterHolder[], dispatch: Dispatch, requestedPath: string): readonly FilterHolder[];
  /** The file that `response.sendFile` names, or `null` if there is none that may be sent. */
  findFile(path: string, options: SendFileOptions): Awaitable<Representation | null>;
}

/**
 * A session as the container sees it. A note is an internal attribute: it is stored like an attribute, but hidden from
 * the application.
 */
export interface ManagedSession extends HttpSession {
  /** Whether the session has been invalidated or has expired. */
  readonly isEnded: boolean;
  getNote(name: string): unknown;
  setNote(name: string, value: unknown): void;
}

/** One request's access to its session. */
export interface SessionAccess {
  readonly requestedId: string | null;
  readonly requestedIdSource: 'cookie' | 'url' | null;
  get(create: true): Promise<ManagedSession>;
  get(create: boolean): Promise<ManagedSession | null>;
  changeId(): Promise<string>;
  isRequestedIdValid(): Promise<boolean>;
  encodeURL(url: string): string;
  /** Invalidates the session if this request has made or changed it, or does so before it ends. */
  endIfChanged(): void;
}

/** One request's access to its user. */
export interface IdentityAccess {
  readonly principal: Principal | null;
  readonly authType: string | null;
  isInRole(role: string): boolean;
  login(username: string, password: string): Promise<void>;
  logout(): Promise<void>;
  authenticate(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean>;
}

/** One request's access to its `multipart/form-data` body. */
export interface PartsAccess {
  /** Reads the body within a servlet's limits, before that servlet runs. */
  readFor(servlet: ServletDefinition): Promise<void>;
  /** Returns, once, the failure that `readFor` left to the servlet, unless the application has asked for the parts. */
  takeUnseenFailure(): Error | null;
  getParts(): Promise<Part[]>;
  getUploadedFiles(): Promise<UploadedFile[]>;
}

/** Looks up a file servlet's files for routing. Each method returns a path inside the application, or `null`. */
export interface WelcomeFileResolver {
  /** The names that are tried for a folder, such as `index.html`. */
  readonly names: readonly string[];
  /** Whether the servlet redirects a client to a folder's welcome file, so that routing must not replace the path. */
  readonly redirects: boolean;
  /** The first of `names` that is a file in the folder. */
  findWelcomeFile(folder: ServletMatch): Awaitable<string | null>;
  /** The file that a directory listing links to through a query, because a URL's path cannot hold the file's name. */
  findListedFile(folder: ServletMatch, head: RequestHead): string | null;
  /** The page of a single-page application, if the request is for a page and the path has no file. */
  findFallback(match: ServletMatch, head: RequestHead): Awaitable<string | null>;
}

/**
 * May respond to a request before it reaches any application. Returns false to pass the request on. Otherwise returns
 * true, or a promise that resolves when the response has been written.
 */
export type RequestInterceptor = (cycle: RequestCycle, path: string) => boolean | Promise<void>;
