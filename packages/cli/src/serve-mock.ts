import { ServerConfig } from '@tureen/container';
import { loggerFor } from '@tureen/container/internal';
import { startMock } from './mock-command.ts';
import { stopOnSignals, surviveStrayFailures } from './process-handlers.ts';

export { MOCK_USAGE } from './mock-command.ts';

export async function serveMock(args: readonly string[]): Promise<void> {
  const mock = await startMock(args);
  surviveStrayFailures(() => loggerFor(ServerConfig.fromProperties({})));
  stopOnSignals(() => mock.stop());
  console.log(
    mock
      .getUrls()
      .map((url) => `Listening on ${url}`)
      .join('\n'),
  );
}
