import { fileURLToPath } from 'node:url';
import { ConfigurationError, DeploymentError } from '@tureen/container';
import { escapeControls, messageOf } from '@tureen/container/internal';

const OWN_FOLDER = new URL('.', import.meta.url).href;

/** Something that the user asked for cannot be done. Its message says all. */
export class CommandError extends Error {}

/** One clear message. For an error in the user's code, it has the frames that lie there. */
export function describeFailure(error: unknown): string {
  const isOurs =
    error instanceof CommandError || error instanceof ConfigurationError || error instanceof DeploymentError;
  const origin = isOurs ? error.cause : error;
  const frames = (origin instanceof Error ? (origin.stack ?? '') : '')
    .split('\n')
    .filter(
      (line) =>
        /^\s+at .*(?:file:\/\/|[( ]\/)/.test(line) && !line.includes(OWN_FOLDER) && !line.includes('/node_modules/'),
    )
    .map((line) => line.replace(/file:\/\/[^\s)]+/, (url) => fileURLToPath(url)));
  return [...messageOf(error).split('\n'), ...frames.slice(0, 5)].map(escapeControls).join('\n');
}

/** Resolves once the text has left, so that an exit cannot cut it off. */
export function printError(message: string): Promise<void> {
  return new Promise((resolve) => process.stderr.write(`tureen: ${message}\n`, () => resolve()));
}
