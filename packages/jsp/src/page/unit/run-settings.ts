import type { RunSettings } from '../../runtime/page-run.ts';
import type { CompilerOptions } from '../options.ts';
import type { TranslationUnit } from './translation-unit.ts';

/** How a page runs, by its directives and its property groups. */
export function runSettingsOf(unit: TranslationUnit, { files, escapesHtml }: CompilerOptions): RunSettings {
  const { path, attributes, settings, problems } = unit;
  const type =
    attributes.text('contentType') ?? settings.defaultContentType ?? (unit.isDocument ? 'text/xml' : 'text/html');
  // A browser ignores a charset that has spaces around its `=`.
  const contentType = type.replace(/charset\s*=\s*/i, (name) => name.replace(/\s/g, ''));
  const charset = unit.isDocument ? 'UTF-8' : unit.encoding;
  const bufferSize = (parseInt(attributes.text('buffer') ?? settings.buffer ?? '8kb') || 0) * 1024;
  const autoFlush = attributes.flag('autoFlush') ?? true;
  const at = attributes.positionOf('autoFlush');
  if (at && !autoFlush && bufferSize === 0) problems.add(at, 'autoFlush="false" needs a buffer');
  return {
    path,
    files,
    escapesHtml,
    contentType: charset === undefined || /charset\s*=/i.test(type) ? contentType : `${type};charset=${charset}`,
    bufferSize,
    autoFlush,
    hasSession: attributes.flag('session') ?? true,
    errorPage: attributes.text('errorPage') || null,
    isErrorPage: attributes.flag('isErrorPage') ?? false,
  };
}

/** The XML declaration and the document type that go before the output of a JSP document (Jakarta Pages §5.16). */
export function prologOf(unit: TranslationUnit): string {
  const { attributes } = unit;
  const isOmitted =
    attributes.flag('omit-xml-declaration') ?? (!unit.isDocument || unit.hasRootElement || unit.isTagFile);
  const charset = /charset\s*=\s*(.*)/i.exec(attributes.text('contentType') ?? '')?.[1] ?? 'UTF-8';
  const [root, system, name] = ['root-element', 'system', 'public'].map((key) => attributes.text(`doctype-${key}`));
  const source = name === undefined ? 'SYSTEM' : `PUBLIC "${name}"`;
  const doctype = root === undefined ? '' : `<!DOCTYPE ${root} ${source} "${system ?? ''}">\n`;
  return (isOmitted ? '' : `<?xml version="1.0" encoding="${charset}"?>\n`) + doctype;
}
