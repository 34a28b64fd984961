import type { ApplicationListener, DispatcherType, Filter, JspConfigDescriptor, Servlet } from '@tureen/servlet-api';
import type { AccessRule } from '@tureen/servlet-api/internal';
import type { ClassFiles } from '../base/platform/class-files.ts';
import type { Authenticator } from './authenticator.ts';
import type { MultipartConfig } from './multipart-config.ts';
import type { ResourceProvider } from './resource-provider.ts';
import type { UrlPattern } from './routing/url-pattern.ts';
import type { LoginConfig, Realm, SecurityConstraint } from './security-config.ts';
import type { SessionConfig } from './session-config.ts';
import type { TokenLoginConfig } from './token-login-config.ts';

/** A class that the container instantiates at each start, or a ready instance. */
export type Component<T> = (new () => T) | T;

/** A class of errors, or the name of one. */
export type ErrorClass = (abstract new (...args: never[]) => unknown) | string;

/** What servlets, filters and their mappings have in common. */
export interface Declaration {
  /** Where the declaration was made, such as `web.xml:12`. Messages quote this. */
  readonly origin: string | null;
}

/** One servlet of a built descriptor. */
export interface ServletDefinition extends Declaration {
  readonly name: string;
  readonly servlet: Component<Servlet>;
  readonly urlPatterns: readonly UrlPattern[];
  readonly initParameters: Readonly<Record<string, string>>;
  /**
   * The servlet's position in the start-up order. With `null`, the servlet starts after the servlets that have a
   * number. With a negative number, it starts on first use.
   */
  readonly loadOnStartup: number | null;
  readonly multipartConfig: MultipartConfig;
  /** Whether the container leaves forms and uploads unread for the servlet. */
  readonly streamsBody: boolean;
  /** The real role behind each name that the servlet passes to `isUserInRole`. */
  readonly roleRefs: Readonly<Record<string, string>>;
  /** @internal Where patterns were mapped, by their text. A pattern that is not listed was mapped at `origin`. */
  readonly patternOrigins?: Readonly<Record<string, string | null>>;
  /** @internal Whether `metadata-complete` turns off the class's `@ServletSecurity` and `@MultipartConfig`. */
  readonly ignoresAnnotations?: boolean;
  /** @internal What `setServletSecurity` put in place of the class's `@ServletSecurity`. */
  readonly accessRules?: readonly AccessRule[];
}

/** One filter of a built descriptor. */
export interface FilterDefinition extends Declaration {
  readonly name: string;
  readonly filter: Component<Filter>;
  readonly initParameters: Readonly<Record<string, string>>;
}

/** One place where a filter applies. */
export interface FilterMappingDefinition extends Declaration {
  readonly filterName: string;
  readonly urlPatterns: readonly UrlPattern[];
  readonly excludedPatterns: readonly UrlPattern[];
  readonly servletNames: readonly string[];
  readonly dispatcherTypes: readonly DispatcherType[];
}

/**
 * The error page for a status or for a class of errors. With `error: null`, the page for any error that has no other
 * page.
 */
export interface ErrorPageDefinition {
  readonly error: number | ErrorClass | null;
  readonly location: string;
}

/** One application of a built descriptor. */
export interface ContextDefinition extends Declaration {
  /** `''` for the root. */
  readonly contextPath: string;
  readonly name: string | null;
  readonly initParameters: Readonly<Record<string, string>>;
  readonly attributes: Readonly<Record<string, unknown>>;
  /** An absolute path. With `null`, the files are at the context path below `server.static.path`. */
  readonly resourceBase: string | null;
  readonly resourceProviders: readonly ResourceProvider[];
  /** With `null`, the welcome files are taken from `server.static.directoryIndex`. */
  readonly welcomeFiles: readonly string[] | null;
  /** Media types by lower-case extension, without the dot. */
  readonly mimeMappings: Readonly<Record<string, string>>;
  readonly requestCharacterEncoding: string | null;
  readonly responseCharacterEncoding: string | null;
  readonly servlets: readonly ServletDefinition[];
  readonly filters: readonly FilterDefinition[];
  readonly filterMappings: readonly FilterMappingDefinition[];
  readonly listeners: readonly Component<ApplicationListener>[];
  readonly errorPages: readonly ErrorPageDefinition[];
  readonly sessionConfig: SessionConfig;
  readonly securityConstraints: readonly SecurityConstraint[];
  readonly securityRoles: readonly string[];
  readonly denyUncoveredMethods: boolean;
  readonly loginConfig: LoginConfig | null;
  /** @internal A BEARER or OPENID login, in place of `loginConfig`. */
  readonly tokenLogin?: TokenLoginConfig;
  /** The application's own way to log in, in place of `loginConfig`. */
  readonly authenticator?: Authenticator;
  readonly realm: Realm | null;
  /** Whether the filters that `server.filters.*` enables, and the login of `server.login.*`, apply to the application. */
  readonly takesServerFilters: boolean;
  /** Whether the application is served on the management port alone, if the server has that port. */
  readonly usesManagementPort?: boolean;
  /** Whether the server keeps running when this application fails to start. */
  readonly isolatesFailure: boolean;
  /** The settings for JSP pages, if any were declared. */
  readonly jspConfig?: JspConfigDescriptor;
  /** @internal Where the classes of a `web.xml` are. Otherwise they are below the application's `WEB-INF`. */
  readonly classFiles?: ClassFiles;
  /** @internal Loads a class by a name as in `web.xml`. An application that is declared in code has no such function. */
  readonly loadClass?: (name: string) => Promise<unknown>;
}

/** Where one of a servlet's patterns was mapped. */
export function originOfPattern({ patternOrigins = {}, origin }: ServletDefinition, pattern: string): string | null {
  return (Object.hasOwn(patternOrigins, pattern) ? patternOrigins[pattern] : null) ?? origin;
}

/** Whether a servlet runs the application's pages, as `JspServlet` does. */
export function runsPages({ servlet }: { readonly servlet: Component<Servlet> | null }): boolean {
  return 'hasWelcomePage' in Object(typeof servlet === 'function' ? servlet.prototype : servlet);
}
