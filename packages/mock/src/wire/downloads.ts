import { decodeText } from 'tureen';
import { ExpectationError, messageOf } from './expectation-error.ts';
import type { Source } from './source.ts';

const MAX_DOCUMENTS = 200;
const MAX_BYTES = 64 * 2 ** 20;
const TIMEOUT_MS = 60_000;

/** Reading is synchronous. It stops with this error when it needs a document that has not been fetched yet. */
export class DownloadNeeded extends Error {
  override name = 'DownloadNeeded';
  readonly url: string;

  constructor(url: string) {
    super(`${url} can be fetched only for an expectations file or a control call. Give the content`);
    this.url = url;
  }
}

/** Returns a remote document. Throws if the user has not allowed downloads, or if `withDownloads` must fetch it first. */
export function downloaded(url: string, source: Source): string {
  if (!source.allowsDownloads)
    throw new Error('it is on another host. Start the mock with -Dmock.allowRemoteRefs=true to fetch it');
  const text = source.downloads.get(url);
  if (text === undefined) throw new DownloadNeeded(url);
  return text;
}

/** Calls `read`. Each time that it needs a remote document, fetches the document and calls `read` again. */
export async function withDownloads<Result>(source: Source, read: () => Result): Promise<Result> {
  let budget: Budget | undefined;
  for (;;) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof DownloadNeeded)) throw error;
      budget ??= { documents: MAX_DOCUMENTS, bytes: MAX_BYTES, signal: AbortSignal.timeout(TIMEOUT_MS) };
      const text = await download(error.url, budget).catch((failure: unknown) => {
        throw new ExpectationError(`${error.url} cannot be fetched: ${messageOf((failure as Error).cause ?? failure)}`);
      });
      source.downloads.set(error.url, text);
    }
  }
}

/** What the remaining downloads for one document may take. */
interface Budget {
  documents: number;
  bytes: number;
  readonly signal: AbortSignal;
}

async function download(url: string, budget: Budget): Promise<string> {
  if (--budget.documents < 0) throw new Error(`the description has more than ${MAX_DOCUMENTS} remote documents`);
  const response = await fetch(url, { signal: budget.signal });
  const chunks = [];
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((budget.bytes -= chunk.length) < 0) throw new Error('the remote documents are larger than 64 MiB');
    chunks.push(chunk);
  }
  if (!response.ok) throw new Error(`the status is ${response.status}`);
  return decodeText(Buffer.concat(chunks));
}
