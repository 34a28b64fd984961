import type { Awaitable } from '@tureen/servlet-api';
import type { ManagedSession } from '../../dispatch/services.ts';
import type { SavedRequestBudget } from './saved-request-budget.ts';

/** The request that a login interrupted. */
export interface SavedRequest {
  readonly location: string;
  /** A urlencoded body. */
  readonly form: string | null;
  /** Whether the client is known to have asked for a page. */
  readonly isPage?: boolean;
  /** The state of the OPENID login that the request waits for. */
  readonly state?: string;
}

/** The session note that holds a request: before the login, or between the login and the redirect that follows it. */
type Note = 'savedRequest' | 'resumedRequest';

/** Gives access to an application's sessions from outside their requests. */
export interface SessionFinder {
  acquire(id: string): Awaitable<ManagedSession | null>;
  release(session: ManagedSession): Awaitable<void>;
}

/** Keeps one application's interrupted requests in their sessions, where every worker finds them. */
export class SavedRequests {
  readonly #sessions: SessionFinder;
  readonly #budget: SavedRequestBudget;

  constructor(sessions: SessionFinder, budget: SavedRequestBudget) {
    this.#sessions = sessions;
    this.#budget = budget;
  }

  get(session: ManagedSession, note: Note): SavedRequest | null {
    return session.getNote(note) as SavedRequest | null;
  }

  put(session: ManagedSession, note: Note, request: SavedRequest): Promise<void> {
    const id = session.getId();
    session.setNote(note, request);
    return this.#budget.add(id, Buffer.byteLength(JSON.stringify(request)), this.#discard.bind(this, id, note));
  }

  /** Takes the saved request after a login. If it has a form, the request that follows gets that form. */
  async resume(session: ManagedSession, idBeforeLogin: string | undefined): Promise<SavedRequest | null> {
    const saved = this.get(session, 'savedRequest');
    this.remove(session, 'savedRequest', idBeforeLogin);
    if (saved && saved.form !== null) await this.put(session, 'resumedRequest', saved);
    return saved;
  }

  /** `savedUnder` is the id that the session had when the request was saved. */
  remove(session: ManagedSession, note: Note, savedUnder = session.getId()): void {
    session.setNote(note, null);
    this.#budget.remove(savedUnder);
  }

  /** Removes a displaced request, and ends its session if that holds nothing else. */
  async #discard(id: string, note: Note): Promise<void> {
    const session = await this.#sessions.acquire(id);
    if (!session) return;
    try {
      if (session.isEnded || this.get(session, note) === null) return;
      if (session.getAttributeNames().length === 0 && session.getNote('login') === null) session.invalidate();
      else session.setNote(note, null);
    } finally {
      await this.#sessions.release(session);
    }
  }
}
