import { messageOf } from '../../../base/logging/logger.ts';

const TIMEOUT_MS = 5000;
const MAX_ANSWER_BYTES = 1024 * 1024;

/** The provider gave no answer, or said that it cannot work now. */
export class ProviderDownError extends Error {
  override name = 'ProviderDownError';
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Sends a request to a provider, within limits of time and size. Redirects are not followed. */
export async function fetchFromProvider(url: string, init: RequestInit, allowsHttp: boolean): Promise<Response> {
  if (!url.startsWith('https:') && !(allowsHttp && url.startsWith('http:')))
    throw new Error(`${url} is not an https URL. If that is meant, set allowHttp`);
  try {
    const response = await fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
    const body = await readLimited(response);
    if (response.status >= 500 || response.status === 429) throw new Error(`its status is ${response.status}`);
    return new Response(body.length > 0 ? body : null, response);
  } catch (error) {
    // The message of a failed fetch says only that it failed.
    const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
    throw new ProviderDownError(`${url} does not answer: ${cause?.code ?? messageOf(cause ?? error)}`);
  }
}

async function readLimited({ body }: Response): Promise<Buffer> {
  const chunks = [];
  let length = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((length += chunk.length) > MAX_ANSWER_BYTES) throw new Error(`it sent more than ${MAX_ANSWER_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
