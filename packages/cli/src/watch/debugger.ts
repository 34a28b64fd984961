const INSPECT_FLAG = /^--inspect(?:[-_](?:brk|wait))?(?:=|$)/;

/**
 * Closes the primary's inspector, so that the application's process can have its port. Returns that port, or `null` if
 * Node runs without `--inspect`.
 */
export async function releaseDebugPort(): Promise<number | null> {
  if (!isDebugged()) return null;
  const inspector = await import('node:inspector');
  const url = inspector.url();
  // With NODE_OPTIONS, a program such as npx that started the command has taken the port.
  if (url === undefined) return process.debugPort + 1;
  inspector.close();
  return Number(new URL(url).port);
}

/** Node would otherwise wait at the exit until an attached debugger has left, and so hold up the restart. */
export async function detachDebuggerAtExit(): Promise<void> {
  if (!isDebugged()) return;
  const inspector = await import('node:inspector');
  process.on('exit', () => inspector.close());
}

/** Node's options for a process that no debugger is to attach to, or to wait for. */
export function withoutDebugger(): { execArgv: string[]; NODE_OPTIONS: string } {
  const isKept = (option: string): boolean => !isInspectFlag(option);
  return { execArgv: process.execArgv.filter(isKept), NODE_OPTIONS: nodeOptions().filter(isKept).join(' ') };
}

function isDebugged(): boolean {
  return [...process.execArgv, ...nodeOptions()].some(isInspectFlag);
}

function nodeOptions(): string[] {
  return (process.env.NODE_OPTIONS ?? '').split(' ');
}

function isInspectFlag(option: string): boolean {
  return INSPECT_FLAG.test(option.replaceAll('"', ''));
}
