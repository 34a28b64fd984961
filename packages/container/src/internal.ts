// What the command needs of the container beyond its public API.
export { withConfiguredFilters } from './application/configured-filters.ts';
export { type ProcessGroup, type Responder, SingleProcess } from './application/process-group.ts';
export { listSettings } from './config/keys/index.ts';
export { MimeTypes } from './config/mime-types.ts';
export { ErrorDocuments } from './error-page/error-documents.ts';
export { ConsoleLogger, escapeControls } from './logging/console-logger.ts';
export { messageOf } from './logging/logger.ts';
export { describeRoutes } from './routing/routing-table.ts';
export { nearestWord } from './text/nearest-word.ts';
export { inspectWebXml } from './web-xml/load-web-xml.ts';
