import { randomUUID } from 'node:crypto';
import { lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { HttpException, type UploadedFile } from 'tureen';
import { onDisk } from './drive-errors.ts';
import type { DriveBounds } from './drive.ts';

export async function createFolder(bounds: DriveBounds, folder: string, name: string): Promise<void> {
  await onDisk(name, mkdir(await bounds.locateEntry(folder, checkNewName(name))));
}

/** Never replaces another file. */
export async function renameEntry(bounds: DriveBounds, folder: string, name: string, newName: string): Promise<void> {
  const from = await bounds.locateEntry(folder, name);
  const to = await bounds.locateEntry(folder, checkNewName(newName));
  const { ino } = await onDisk(name, lstat(from));
  const taken = await lstat(to).catch(() => null);
  // Where the disk ignores case, the new spelling finds the file itself.
  const isItself = taken?.ino === ino && name.toLowerCase() === newName.toLowerCase();
  if (taken && !isItself) throw new HttpException(409, `"${newName}" already exists.`);
  await onDisk(newName, rename(from, to));
}

/** A folder goes with all that is in it. Of a link, only the link goes. */
export async function deleteEntry(bounds: DriveBounds, folder: string, name: string): Promise<void> {
  await onDisk(name, rm(await bounds.locateEntry(folder, name), { recursive: true }));
}

/** The file gets its name only once it is whole, so the site never serves half of it. */
export async function saveUpload(
  bounds: DriveBounds,
  folder: string,
  file: UploadedFile,
  replaces: boolean,
): Promise<void> {
  const name = checkNewName(file.getSubmittedFileName());
  const target = await bounds.locateEntry(folder, name);
  const draft = join(dirname(target), `.upload-${randomUUID()}`);
  try {
    await onDisk(name, file.write(draft));
    // Claims the name in one step, so that of two uploads at once only one gets it.
    if (!replaces) await onDisk(name, writeFile(target, '', { flag: 'wx' }));
    await onDisk(name, rename(draft, target));
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

/** No URL can reach a name with these characters. */
function checkNewName(name: string): string {
  if (/[\0-\x1f\x7f\\]/.test(name))
    throw new HttpException(400, 'A name cannot have a backslash or a control character.');
  return name;
}
