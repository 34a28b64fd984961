// What the command needs of the container beyond its public API.
export { withConfiguredFilters } from './application/configured-filters.ts';
export { type ProcessGroup, type Responder, SingleProcess } from './application/process-group.ts';
export { Turns } from './application/turns.ts';
export { contextRoot } from './descriptor/context-root.ts';
export { isImplied } from './descriptor/is-implied.ts';
export { findContextWarnings } from './server/check-context.ts';
export { checkServer } from './server/check-server.ts';
export { loggerFor } from './server/server-logger.ts';
export { keepDevelopmentCertificate } from './server/development-certificate.ts';
export { processGroups } from './server/web-server.ts';
export { listSettings } from './config/keys/index.ts';
export { escapeControls } from './logging/console-logger.ts';
export { messageOf } from './logging/logger.ts';
export { describeRoutes } from './routing/routing-table.ts';
export { nearestWord } from './text/nearest-word.ts';
export { parseBoolean, parseCount, parseDuration, parseSize } from './text/quantities.ts';
export { inspectWebXml } from './web-xml/load-web-xml.ts';
