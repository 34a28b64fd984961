import { MockServer } from 'tureen/mock';
import { MOCK_KEYS, readMockArguments } from './mock-arguments.ts';
import { print } from './output.ts';
import { handlePendingSignals, stopOnSignals, logUncaughtErrors } from './process-handlers.ts';

const line = (option: string, meaning: string): string => `  ${option.padEnd(38)}${meaning}`;

/** What `tureen mock --help` prints. */
export const MOCK_USAGE = [
  'Usage: tureen mock [expectations.json] [-Dkey=value ...]',
  '',
  "Mocks a back end, with MockServer's JSON and control API. The live page is at /mockserver/dashboard.",
  '',
  line('-Dserver.port=PORT', 'The port (1080). The other server.* keys work too.'),
  line('--port PORT  --host ADDRESS', 'The same as server.port and server.host.'),
  line('--env-file=FILE', 'Read environment variables from this file.'),
  ...Object.entries(MOCK_KEYS).map(([key, [form, meaning]]) => line(`-D${key}=${form}`, meaning)),
  '',
  'Each key is also an environment variable, such as TUREEN_MOCK_TOKEN.',
  '',
  "MockServer's options:",
  '  -serverPort PORT  -proxyRemoteHost HOST  -proxyRemotePort PORT  -logLevel LEVEL',
  '  -Dmockserver.initializationJsonPath=FILE  -Dmockserver.watchInitializationJson=true|false',
  '  -Dmockserver.persistExpectations=true  -Dmockserver.persistedExpectationsPath=FILE',
  '  -Dmockserver.maxLogEntries=COUNT  -Dmockserver.enableCORSForAllResponses=true',
].join('\n');

/** Starts the mock that `tureen mock ARGS` asks for. */
export async function startMock(args: readonly string[]): Promise<MockServer> {
  return MockServer.start(readMockArguments(args, process.env));
}

/** Runs `tureen mock ARGS` until a signal stops it. */
export async function serveMock(args: readonly string[]): Promise<void> {
  const mock = await startMock(args);
  await handlePendingSignals();
  logUncaughtErrors();
  stopOnSignals(() => mock.stop());
  print(mock.urls.map((url) => `Listening on ${url}`).join('\n'));
}
