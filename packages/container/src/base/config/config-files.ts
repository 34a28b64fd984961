let observer: ((file: string) => void) | undefined;

/** Lets the command's `--watch` learn of the files that are read only at the start, such as `web.xml`. */
export function observeConfigFiles(listener: (file: string) => void): void {
  observer = listener;
}

/** To be called before such a file is read. */
export function reportConfigFile(file: string): void {
  observer?.(file);
}
