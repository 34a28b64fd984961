import { readFileSync, readlinkSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { machineName } from './machine.ts';
import { clearInterval, setInterval } from './real-timers.ts';

const REFRESH_INTERVAL_MS = 30_000;
/** A file whose process cannot be checked is an orphan when nobody has refreshed it for this long. */
export const ORPHAN_AFTER_MS = 600_000;

/** With a tag that no other process has, only a file's age makes it an orphan. */
const UNKNOWN_NAMESPACE = Math.random().toString(36).slice(2);

let namespaceTag: string | undefined;

const host = (): string =>
  machineName()
    .replace(/[^a-z\d]/gi, '')
    .slice(-40);

/**
 * Identifies the space in which this process's id is unique. On Linux a host name does not, since containers can share
 * a host name while each has its own PID namespace.
 */
function namespace(): string {
  if (namespaceTag !== undefined) return namespaceTag;
  if (process.platform !== 'linux') return (namespaceTag = '0');
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8);
    return (namespaceTag = boot + readlinkSync('/proc/self/ns/pid').replace(/\D/g, ''));
  } catch {
    // The failure is not remembered, since it may be a passing lack of file handles.
    return UNKNOWN_NAMESPACE;
  }
}

/** A file name prefix that identifies the process that created the file. */
export function processPrefix(): string {
  return `${host()}_${namespace()}-${process.pid}-`;
}

/** Refreshes a file's time, so that other containers and machines see that it is in use. Returns a function to stop. */
export function keepInUse(path: string): () => void {
  const timer = setInterval(() => {
    utimes(path, new Date(), new Date()).catch(() => undefined);
  }, REFRESH_INTERVAL_MS).unref();
  return () => {
    clearInterval(timer);
  };
}

/**
 * Whether the process that created a file has ended. `name` starts with the `processPrefix` of that process. A process
 * in another container or on another machine cannot be checked, so it must call `keepInUse`. In a container each start
 * may get the same process id, so a file with our own id is an orphan if it is older than this process.
 */
export function isOrphan(name: string, modifiedAt: number): boolean {
  // The names that earlier releases made have no namespace, and their files are not refreshed.
  const [, machine, space, pid] = /^([a-z\d]*)(?:_([a-z\d]+))?-(\d+)-/i.exec(name) ?? [];
  if (machine !== host() || (space !== undefined && space !== namespace())) {
    return space !== undefined && modifiedAt < Date.now() - ORPHAN_AFTER_MS;
  }
  if (Number(pid) === process.pid) return modifiedAt < Date.now() - process.uptime() * 1000;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
