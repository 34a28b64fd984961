import type { Awaitable, SendFileOptions, Servlet } from '@tureen/servlet-api';
import type { Dispatch } from '../dispatch/dispatch.ts';
import type { Application, FilterHolder } from '../dispatch/host.ts';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type {
  IdentityAccess,
  PartsAccess,
  RequestInterceptor,
  Services,
  SessionAccess,
  WelcomeFileResolver,
} from '../dispatch/services.ts';
import type { ServletHolder } from '../dispatch/servlet-holder.ts';
import { isBuiltIn, withConfiguredFilters } from '../features/filters/configured-filters.ts';
import { MultipartBody } from '../features/forms/multipart-body.ts';
import { ServedFolders } from '../features/forms/served-folders.ts';
import type { UploadHost } from '../features/forms/upload-reader.ts';
import { UploadSpool } from '../features/forms/upload-spool.ts';
import type { OperatedServer } from '../features/operations/operated-server.ts';
import { Operations } from '../features/operations/operations.ts';
import { Tracing } from '../features/operations/tracing/tracing.ts';
import { findPatternWarnings } from '../features/security/pattern-warnings.ts';
import { findLoginKeyWarnings, withConfiguredLogin } from '../features/security/configured-login.ts';
import { Constraints } from '../features/security/constraints.ts';
import { RequestIdentity } from '../features/security/request-identity.ts';
import { SavedRequestBudget } from '../features/security/saved-request-budget.ts';
import { SavedRequests } from '../features/security/saved-requests.ts';
import { securedOf } from '../features/security/secured-request.ts';
import { SecurityHandler } from '../features/security/security-handler.ts';
import { findUsersFile, UsersFileRealm } from '../features/security/users-file-realm.ts';
import { RequestSession } from '../features/session/request-session.ts';
import { SessionManager } from '../features/session/session-manager.ts';
import { SessionService } from '../features/session/session-service.ts';
import type { SessionStorage } from '../features/session/storage/session-storage.ts';
import { attachFiles, DefaultServlet } from '../features/static/default-servlet.ts';
import { findFile } from '../features/static/find-file.ts';
import { servedFoldersOf } from '../features/static/served-folders-of.ts';
import { type GuardRules, PathGuards } from '../features/static/path-guards.ts';
import { PrivatePaths } from '../features/static/private-paths.ts';
import { ServerFiles } from '../features/static/server-files.ts';
import { WebResources } from '../features/static/web-resources.ts';
import type { Representation } from '../message/representation.ts';
import { contextRoot } from '../model/context-root.ts';
import { type ContextDefinition, runsPages, type ServletDefinition } from '../model/definitions.ts';
import { isKindOf } from '../model/is-kind-of.ts';
import { createTokenLogin } from './token-login.ts';

// The one place where a running server's features are created, started and connected to the core.

/** Runs one step of an application's start. `stop` undoes the step when the application stops. */
export type StartStep = (name: string, start: () => Awaitable<void>, stop?: () => Awaitable<void>) => Promise<void>;

/** The parts of the features that all applications of a server share. */
export class ServerFeatures {
  readonly operations: Operations;
  readonly tracing: Tracing;
  readonly sessions: SessionService;
  readonly uploads: UploadHost;
  readonly savedRequests = new SavedRequestBudget();
  readonly files: ServerFiles;
  /** The private paths for the admin, who may manage the applications in `server.webapps`. */
  readonly privateFromAdmin: PrivatePaths;
  readonly #server: OperatedServer;
  #contexts: readonly ContextDefinition[] = [];

  constructor(server: OperatedServer, sessionStorage: SessionStorage<unknown> | null) {
    const { config } = server;
    this.#server = server;
    this.operations = new Operations(server);
    this.tracing = new Tracing(server.logger);
    this.sessions = new SessionService(sessionStorage, config, server.logger);
    this.uploads = { config, spool: new UploadSpool(config), servedFolders: new ServedFolders(server.logger) };
    this.files = new ServerFiles(() => this.privatePaths, server.logger);
    const webapps = config.get('server.webapps');
    this.privateFromAdmin = new PrivatePaths(() => this.privatePaths.filter((path) => path !== webapps), null);
  }

  get interceptor(): RequestInterceptor | null {
    return this.operations.interceptor;
  }

  /** The server's own files and folders, which no client may get. */
  get privatePaths(): string[] {
    const { config } = this.#server;
    const usersFiles = this.#contexts.flatMap((context) =>
      context.realm instanceof UsersFileRealm
        ? context.realm.file
        : (findUsersFile(contextRoot(context, config), config) ?? []),
    );
    return [...new Set([...config.getPrivatePaths(), ...this.sessions.privatePaths, ...usersFiles])];
  }

  /** Returns an application's definition, with the filters and the login that the server's configuration adds. */
  completeDefinition(definition: ContextDefinition): ContextDefinition {
    const { config } = this.#server;
    return withConfiguredLogin(withConfiguredFilters(definition, config), config);
  }

  async start(contexts: readonly ContextDefinition[]): Promise<void> {
    const { config, logger, processes } = this.#server;
    const paths = contexts.map(({ contextPath }) => contextPath);
    for (const warning of contexts.flatMap((context) => findPatternWarnings(context, config, paths)))
      logger.warn({}, warning);
    for (const warning of findLoginKeyWarnings(contexts, config)) logger.warn({}, warning);
    this.#contexts = contexts;
    await this.operations.start();
    await this.uploads.spool.start(contexts.flatMap(({ servlets }) => servlets));
    this.uploads.servedFolders.folders = contexts.flatMap((context) => servedFoldersOf(context, config));
    this.uploads.servedFolders.pageFolders = contexts.map((context) => ({
      root: contextRoot(context, config),
      runsPages: context.servlets.some(runsPages),
    }));
    await this.sessions.start(processes.isShared);
  }

  async stop(): Promise<void> {
    await this.sessions.stop();
    await this.uploads.spool.stop();
    this.operations.stop();
    await this.tracing.flush();
  }
}

/** The features of one run of one application. */
export class ApplicationFeatures implements Services {
  readonly resources: WebResources;
  readonly sessions: SessionManager;
  #security: SecurityHandler;
  readonly #application: Application;
  readonly #shared: ServerFeatures;
  #tempFolder: string | undefined;

  constructor(application: Application, shared: ServerFeatures) {
    this.#application = application;
    this.#shared = shared;
    this.resources = new WebResources(application, shared.files, guardRulesOf(application.definition));
    this.sessions = new SessionManager(application, shared.sessions);
    this.#security = new SecurityHandler(application, new SavedRequests(this.sessions, shared.savedRequests));
  }

  /** The application's private temporary folder. It is made on first use, and removed when the server stops. */
  get tempFolder(): string {
    return (this.#tempFolder ??= this.#shared.uploads.spool.newFolder());
  }

  /** Starts the features that a listener may use in `contextInitialized`. */
  async startBeforeListeners(step: StartStep): Promise<void> {
    const { resources } = this;
    await step('the files', resources.start.bind(resources), resources.stop.bind(resources));
  }

  /** Reads the application's guards again, since its listeners may have added some. */
  updateGuards(): void {
    const application = this.#application;
    this.resources.mounts.setGuards(new PathGuards(application.definition, guardRulesOf(application.definition)));
    this.#security = new SecurityHandler(application, new SavedRequests(this.sessions, this.#shared.savedRequests));
  }

  /** Starts the other features, before filters and servlets start. */
  async startAfterListeners(step: StartStep): Promise<void> {
    const { sessions } = this;
    await step('the sessions', sessions.start.bind(sessions), sessions.stop.bind(sessions));
    await step('the security', async () => {
      const security = this.#security;
      security.start(await createTokenLogin(this.#application, security.savedRequests, sessions.settings.cookie));
    });
  }

  servesFiles({ servlet }: ServletDefinition): boolean {
    return isKindOf(servlet, DefaultServlet);
  }

  /**
   * Connects a file servlet to the application's files, before the servlet's `init`. Returns `null` for other servlets.
   */
  attachFiles(servlet: Servlet, holder: ServletHolder): WelcomeFileResolver | null {
    return servlet instanceof DefaultServlet ? attachFiles(servlet, holder, this.#application, this.resources) : null;
  }

  createSessionAccess(cycle: RequestCycle): SessionAccess {
    return new RequestSession(cycle, this.sessions);
  }

  createIdentityAccess(cycle: RequestCycle): IdentityAccess {
    return new RequestIdentity(securedOf(cycle.request), this.#security);
  }

  createPartsAccess(cycle: RequestCycle): PartsAccess {
    return new MultipartBody(cycle, cycle.dispatch?.servlet.definition.multipartConfig ?? {}, this.#shared.uploads);
  }

  addGuards(filters: readonly FilterHolder[], dispatch: Dispatch, requestedPath: string): readonly FilterHolder[] {
    return this.#security.guard(filters, dispatch, requestedPath);
  }

  findFile(path: string, options: SendFileOptions): Awaitable<Representation | null> {
    return findFile(this.#application, this.resources, path, options);
  }
}

function guardRulesOf(definition: ContextDefinition): GuardRules {
  const constraints = new Constraints(definition);
  const isConstrained = (path: string): boolean => {
    const { roles, confidential } = constraints.requirementFor(path, 'GET');
    return roles !== null || confidential;
  };
  return { isConstrained, isBuiltIn };
}
