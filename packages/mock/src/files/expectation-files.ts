import { realpath } from 'node:fs/promises';
import type { ExpectationStore } from '../expectations/expectation-store.ts';
import { type Expectation, readExpectations } from '../expectations/expectation.ts';
import type { EventLog } from '../journal/event-log.ts';
import type { Settings } from '../options.ts';
import { withDownloads } from '../wire/downloads.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { readDocument } from '../wire/json-document.ts';
import { controlSource, fileSource, type Source, UNTRUSTED } from '../wire/source.ts';
import { isDescriptionFile, readDescriptionFile } from './description-file.ts';
import { findFiles, isGlob } from './find-files.ts';
import { formatJson, readText, writeAtomically } from './json-file.ts';
import { TaskQueue } from './task-queue.ts';
import { WatchedFile } from './watched-file.ts';

// The files are polled because watch events get lost when a file is replaced, relinked or mounted into a container.
const POLL_INTERVAL = 200;
/** Searching folders costs more than looking at the known files, so globs are expanded only at every so many polls. */
const POLLS_PER_SEARCH = 5;

export function parseExpectations(text: string, path: string, source: Source = UNTRUSTED): Expectation[] {
  if (text.trim() === '') return [];
  if (isDescriptionFile(text, path)) return readDescriptionFile(path, source);
  const named = { ...source, warn: (message: string) => source.warn(`${path}: ${message}`) };
  return readDocument(text, path, (root) => readExpectations(root.from(named)), source.warn);
}

export async function isSameFile(one: string | undefined, other: string | undefined): Promise<boolean> {
  if (one === undefined || other === undefined) return false;
  return (await realpath(one).catch(() => one)) === (await realpath(other).catch(() => other));
}

/**
 * Loads and watches the expectations files, and persists the expectations that are added at run time.
 * The persisted file may be the only watched file. Among several, it is not watched.
 */
export class ExpectationFiles {
  readonly #store: ExpectationStore;
  readonly #log: EventLog;
  readonly #settings: Settings;
  readonly #queue = new TaskQueue();
  #files: WatchedFile[] = [];
  #shared: WatchedFile | null = null;
  #isOpen = false;
  #polls = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(store: ExpectationStore, log: EventLog, settings: Settings) {
    this.#store = store;
    this.#log = log;
    this.#settings = settings;
  }

  /** The reasons why the latest edits of the watched files could not be loaded, or `null`. */
  get loadError(): string | null {
    return this.#files.flatMap(({ error }) => error ?? []).join('\n') || null;
  }

  async open(watch: boolean): Promise<void> {
    const { file, files, persist } = this.#settings;
    if (files.length === 1 && (await isSameFile(file, persist))) this.#shared = new WatchedFile(file as string);
    this.#files = this.#shared ? [this.#shared] : await this.#search();
    for (const watched of this.#files) {
      await watched.hasChanged();
      await this.#load(watched, await readText(watched.path, this.#log, this.#shared ? '' : undefined));
    }
    this.#apply(this.#files);
    if (persist !== undefined && !this.#shared) {
      const [text, source] = [await readText(persist, this.#log, ''), controlSource(this.#settings, this.#log.warn)];
      for (const saved of await withDownloads(source, () => parseExpectations(text, persist, source)))
        this.#store.add(saved);
    }
    if (watch && files.length > 0)
      this.#timer = setInterval(() => void this.#queue.run(this.#reload), POLL_INTERVAL).unref();
    this.#isOpen = true;
  }

  /** Resolves when the current expectations are on disk. Does nothing if persistence is off. */
  async save(): Promise<void> {
    if (this.#isOpen && this.#settings.persist !== undefined) await this.#queue.run(this.#write);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#isOpen = false;
    await this.#queue.idle();
  }

  /** Lists the files that the settings name now. A glob leaves out the files that the mock writes. */
  async #search(): Promise<WatchedFile[]> {
    const { files, persist, record } = this.#settings;
    const paths = new Set<string>();
    for (const given of files) {
      const found = await findFiles(given);
      if (found.length === 0 && !this.#isOpen) this.#log.warn(`No file matches ${given}`);
      for (const path of found)
        if (!(await isSameFile(path, persist)) && !(await isSameFile(path, record))) paths.add(path);
    }
    const known = new Map(this.#files.map((file) => [file.path, file]));
    return [...paths].map((path) => known.get(path) ?? new WatchedFile(path));
  }

  async #load(file: WatchedFile, text: string): Promise<void> {
    if (file === this.#shared && isDescriptionFile(text, file.path))
      throw new Error(`${file.path} is an OpenAPI description, which persist would overwrite. Persist to another file`);
    const dependencies = new Set<string>();
    const onRead = (path: string): void => {
      dependencies.add(path);
      file.addDependency(path);
    };
    const source = { ...fileSource(file.path, this.#settings, this.#log.warn), onRead };
    file.expectations = await withDownloads(source, () => parseExpectations(text, file.path, source));
    file.markLoaded(text, dependencies);
  }

  /** Stores the files' expectations. Those of an unchanged file stay as they are: used up, cleared or active. */
  #apply(changed: readonly WatchedFile[]): void {
    const byId = new Map<string, { expectation: Expectation; path: string }>();
    for (const file of this.#files) {
      const { path, expectations } = file;
      for (const expectation of changed.includes(file)
        ? expectations
        : expectations.filter((one) => this.#store.has(one))) {
        const earlier = byId.get(expectation.id);
        if (earlier)
          this.#log.warn(`The id ${expectation.id} is in both ${earlier.path} and ${path}. The latter counts`);
        byId.set(expectation.id, { expectation, path });
      }
    }
    this.#store.replaceFromFile([...byId.values()].map(({ expectation }) => expectation));
  }

  readonly #reload = async (): Promise<void> => {
    const before = this.#files;
    if (++this.#polls % POLLS_PER_SEARCH === 0 && this.#settings.files.some(isGlob)) this.#files = await this.#search();
    const removed = before.filter((file) => !this.#files.includes(file));
    const changed = [];
    for (const file of this.#files) if ((await file.hasChanged()) && (await this.#reloadFile(file))) changed.push(file);
    if (changed.length + removed.length > 0) this.#apply(changed);
    for (const { path } of removed) this.#log.info(`Removed the expectations of ${path}, which is gone`);
    for (const { path, expectations } of changed)
      this.#log.info(`Reloaded ${path}, with ${expectations.length} expectations`);
  };

  /** Returns whether the file has new expectations. */
  async #reloadFile(file: WatchedFile): Promise<boolean> {
    try {
      const text = await readText(file.path, this.#log);
      const isNew = text !== file.text || file.hasChangedDependency;
      // An editor truncates a file before writing it, so an empty file is treated as an unfinished edit.
      if (isNew && text.trim() === '') throw new Error(`${file.path} is empty. Write [] for no expectations`);
      if (isNew) await this.#load(file, text);
      file.error = null;
      return isNew;
    } catch (error) {
      file.error = messageOf(error);
      this.#log.error(file.error, 'The last good expectations stay active.');
      return false;
    }
  }

  readonly #write = async (): Promise<void> => {
    const shared = this.#shared;
    if (shared) await this.#reload();
    if (shared?.error) throw new Error(`it would overwrite an unfinished edit. ${shared.error}`);
    const saved = this.#store.list().filter(({ isCode, isFromFile }) => !isCode && (shared !== null || !isFromFile));
    const text = formatJson(saved);
    await writeAtomically(this.#settings.persist as string, text);
    if (!shared) return;
    shared.text = text;
    for (const expectation of saved) expectation.isFromFile = true;
  };
}
