import type * as JsonP3 from 'json-p3';
import { loadLibrary } from '../../wire/library.ts';
import { parseJaywayPath } from './jayway-parser.ts';

/**
 * Compiles a path to a test of whether it finds anything in a document. An empty array counts as nothing.
 * The path means what it means to Jayway's JsonPath. A path that only RFC 9535 allows has the RFC's meaning.
 */
export function compileJsonPath(text: string): (document: unknown) => boolean {
  try {
    const { select, isDefinite } = parseJaywayPath(text);
    return (document) =>
      select(document, document).some((found) => !isDefinite || !Array.isArray(found) || found.length > 0);
  } catch (error) {
    const query = compileStandardPath(text);
    if (!query) throw error;
    return (document) => query.match(document as JsonP3.JSONValue) !== undefined;
  }
}

function compileStandardPath(text: string): JsonP3.JSONPathQuery | null {
  try {
    return (loadLibrary('json-p3') as typeof JsonP3).compile(text);
  } catch {
    return null;
  }
}
