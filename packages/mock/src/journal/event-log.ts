import type { ServletContext } from 'tureen';

const CAPACITY = 1000;

/** What the mock has to say beside the journal: changes of expectations, and faults. */
export class EventLog {
  /** The server's log, once the servlet has been initialised. */
  context: ServletContext | null = null;
  #events: { readonly time: number; readonly text: string }[] = [];

  get events(): readonly { readonly time: number; readonly text: string }[] {
    return this.#events;
  }

  /** For `retrieve?type=LOGS` alone. */
  note(text: string): void {
    if (this.#events.push({ time: Date.now(), text }) > CAPACITY) this.#events.shift();
  }

  info(text: string): void {
    this.note(text);
    this.context?.log(text);
  }

  /** Logs as an error, with what follows from it or what was thrown. */
  error(text: string, detail: unknown): void {
    this.note(text);
    this.context?.log(text, detail);
  }

  clear(): void {
    this.#events = [];
  }
}
