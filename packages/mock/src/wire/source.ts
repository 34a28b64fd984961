import { dirname } from 'node:path';

/** Where a document of expectations comes from, and what its expectations may therefore use. */
export interface Source {
  /** Whether the user supplied the document as a file or in code, rather than a caller of the control API. */
  readonly isTrusted: boolean;
  /** The folder that holds the bodies and templates which the document names. Without one, no file is read. */
  readonly folder: string | undefined;
  readonly allowsScripts: boolean;
  readonly allowsDownloads: boolean;
  /** The texts that have been fetched for this document, by URL. */
  readonly downloads: Map<string, string>;
  readonly warn: (message: string) => void;
  /** Called before a template or a description is read from a file, so that the file can be watched. */
  readonly onRead?: (path: string) => void;
}

export interface SourceSettings {
  readonly file?: string;
  readonly allowScriptTemplates?: boolean;
  readonly allowRemoteRefs?: boolean;
}

type Warn = Source['warn'];

/** The source of a file of the user's. */
export function fileSource(path: string, settings: SourceSettings, warn: Warn): Source {
  return { ...controlSource(settings, warn), isTrusted: true, allowsScripts: true, folder: dirname(path) };
}

/** The source of a call in the user's code. */
export function codeSource(settings: SourceSettings, warn: Warn): Source {
  const source = controlSource(settings, warn);
  return { ...source, isTrusted: true, allowsScripts: true, folder: source.folder ?? process.cwd() };
}

/** The source of a control call, and of the file in which such calls are persisted. */
export function controlSource(settings: SourceSettings, warn: Warn): Source {
  const folder = settings.file === undefined ? undefined : dirname(settings.file);
  return {
    isTrusted: false,
    // The root folder holds every file of the machine.
    folder: folder !== undefined && folder !== dirname(folder) ? folder : undefined,
    allowsScripts: settings.allowScriptTemplates === true,
    allowsDownloads: settings.allowRemoteRefs === true,
    downloads: new Map(),
    warn,
  };
}

/** The source of any other JSON, such as the output of a template. It may use no file, script or download. */
export const UNTRUSTED = controlSource({}, () => undefined);
