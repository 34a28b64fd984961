import { type HttpServletRequest, type HttpServletResponse, IllegalStateException, type ServletConfig } from 'tureen';
import type { ApplicationFiles } from './application-files.ts';
import { CapturedBody } from './captured-body.ts';
import type { PageWriter } from './page-writer.ts';
import { type BufferSettings, ResponseBuffer } from './response-buffer.ts';
import { SessionScope } from './session-scope.ts';

const HTML = /^\s*(?:text\/html|application\/xhtml\+xml)\s*(?:;|$)/i;

/** What a page's directives and its application say about how it runs. */
export interface RunSettings extends BufferSettings {
  readonly path: string;
  readonly files: ApplicationFiles;
  readonly contentType: string;
  readonly escapesHtml: boolean;
  readonly hasSession: boolean;
  readonly errorPage: string | null;
  readonly isErrorPage: boolean;
}

/** One run of a page. The page and the tag files that it calls share it. */
export class PageRun {
  readonly settings: RunSettings;
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly config: ServletConfig;
  /** Null in a page with `session="false"`. */
  readonly session: SessionScope | null;
  readonly buffer: ResponseBuffer;
  /** The current writer. */
  out: PageWriter;
  /** How many tag files are running. */
  tagDepth = 0;
  /** How many rounds the page's loops have taken on. */
  rounds = 0;
  /** How many fragments, includes and forwards that the application's code has started are still running. */
  unfinished = 0;

  constructor(
    settings: RunSettings,
    request: HttpServletRequest,
    response: HttpServletResponse,
    config: ServletConfig,
  ) {
    this.settings = settings;
    this.request = request;
    this.response = response;
    this.config = config;
    this.session = settings.hasSession ? new SessionScope(request) : null;
    this.out = this.buffer = new ResponseBuffer(response, settings);
  }

  /** Escaping follows the response's type, since an included page cannot change that type. */
  chooseEscaping(): void {
    const { escapesHtml, contentType } = this.settings;
    this.buffer.escapes = this.out.escapes = escapesHtml && HTML.test(this.response.getContentType() ?? contentType);
  }

  requireSession(): SessionScope {
    if (this.session) return this.session;
    throw new IllegalStateException(`${this.settings.path} has session="false", so it has no session scope`);
  }

  pushBody(): CapturedBody {
    return (this.out = new CapturedBody(this.out));
  }

  popBody(): PageWriter {
    return (this.out = this.out instanceof CapturedBody ? this.out.getEnclosingWriter() : this.out);
  }

  /** Runs work that the application's code must await. Work that it does not await stays counted in `unfinished`. */
  track<Result extends Promise<void> | undefined>(start: () => Result): Result {
    const finish = (): number => this.unfinished--;
    this.unfinished++;
    let pending;
    try {
      return (pending = start());
    } finally {
      if (pending) pending.then(finish, finish);
      else finish();
    }
  }
}
