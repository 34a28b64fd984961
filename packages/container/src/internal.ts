// What the command needs of the container beyond its public API.
export { listSettings } from './config/keys/index.ts';
export { ConsoleLogger, escapeControls } from './logging/console-logger.ts';
export { messageOf } from './logging/logger.ts';
export { nearestWord } from './text/nearest-word.ts';
