/** The files of an application, as they were when it started. A path starts with `/`, such as `/WEB-INF/tags/box.tag`. */
export interface ApplicationFiles {
  /** The content of a file, or `null` if there is none. */
  read(path: string): Uint8Array | null;
  /** The paths of all files. Tag libraries and tag files are found among them. */
  paths(): Iterable<string>;
  /** The name that a stack trace gives to a file: its place in the file system, if it has one. */
  locate(path: string): string;
}
