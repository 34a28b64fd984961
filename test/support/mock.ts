import { request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { MockServer, type MockServerOptions } from 'tureen/mock';
import { onTestFinished } from 'vitest';
import { recordingLogger } from './serve.ts';

/** Sends a request with Node's own client, which leaves headers and bytes as they are given. */
export function send(
  url: string,
  { body, ...options }: { body?: string | Buffer; method?: string; headers?: object; path?: string } = {},
) {
  return new Promise<{ status: number; reason: string; headers: object; bytes: Buffer; text: string }>(
    (resolve, reject) => {
      const request = httpRequest(
        url,
        { agent: false, method: body === undefined ? 'GET' : 'POST', ...options },
        (response) => {
          const { statusCode: status, statusMessage: reason, headers } = response;
          buffer(response).then((bytes) => resolve({ status, reason, headers, bytes, text: bytes.toString() }), reject);
        },
      );
      request.on('error', reject).end(body);
    },
  );
}

/** Runs a mock until the test ends. */
export async function startMockServer(options: MockServerOptions = {}) {
  const { logger, entries } = recordingLogger();
  const mock = await MockServer.start({ logger, ...options });
  onTestFinished(() => mock.stop());
  const { url } = mock;
  return {
    mock,
    url,
    log: () => entries.map((entry) => entry.message).join('\n'),
    ask: (path: string, options?: Parameters<typeof send>[1]) => send(url + path, options),
    control: (route: string, body: unknown = '', headers?: object) =>
      send(`${url}/mockserver/${route}`, {
        method: 'PUT',
        headers,
        body: typeof body === 'string' ? body : JSON.stringify(body),
      }),
  };
}
