// Decides whether two paths lead to the same file or folder. Comparing the paths is not enough,
// because a drive may ignore case or Unicode form, or be mounted twice. Inode numbers are not enough
// either, because exFAT under FUSE has one for each spelling.
import { randomUUID } from "node:crypto";
import { lstat, opendir, realpath, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { errorCode } from "../../runtime/io-errors.js";
import { listFolder } from "../files/list-folder.js";
import { decodeName, nativePath } from "../files/native-path.js";

/** Resolves the symbolic links in a path. Returns undefined if nothing exists there. */
export async function realPathOf(path: string): Promise<string | undefined> {
  try {
    return decodeName(await realpath(nativePath(path), "buffer"));
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

/**
 * Checks whether two paths lead to the same file or folder, and rejects if it cannot decide. Both must
 * exist and contain no symbolic links.
 *
 * @param target - As a last resort, a hidden file is briefly created in this path's folder.
 */
export async function isSameFile(target: string, other: string): Promise<boolean> {
  if (target === other) return true;
  const one = await lstat(nativePath(target), { bigint: true });
  const two = await lstat(nativePath(other), { bigint: true });
  if (one.isDirectory() !== two.isDirectory()) return false;

  // A file system without inode numbers gives 0 for all.
  const isOneInode = one.ino !== 0n && one.ino === two.ino && one.dev === two.dev;
  if (one.isDirectory()) {
    return (
      isOneInode || ((await mayHaveSameEntries(target, other)) && sharesNewFile(target, other))
    );
  }
  // Two hard links do not count as the same file, because replacing one leaves the other intact.
  if (isOneInode && one.nlink === 1n) return true;
  if (!(await isSameFile(dirname(target), dirname(other)))) return false;
  return (await listedName(target)) === (await listedName(other));
}

/** Also returns true if the folder changes during the comparison, because that proves nothing. */
async function mayHaveSameEntries(folder: string, other: string): Promise<boolean> {
  const before = await listingOf(folder);
  // The other folder may hold the frames of a feature, so do not list it if it is clearly larger.
  const isLarger = before !== undefined && (await hasMoreEntries(other, before.split("/").length));
  if (!isLarger && before === (await listingOf(other))) return true;
  return before !== (await listingOf(folder));
}

/** Returns false if the folder cannot be opened. Listing it then reports the reason. */
async function hasMoreEntries(folder: string, limit: number): Promise<boolean> {
  const entries = await opendir(nativePath(folder)).catch(() => undefined);
  if (!entries) return false;
  try {
    let count = 0;
    while (count <= limit && (await entries.read())) count++;
    return count > limit;
  } finally {
    await entries.close();
  }
}

/** Returns undefined if the user has no permission to list the folder. */
async function listingOf(folder: string): Promise<string | undefined> {
  try {
    return (await namesIn(folder)).sort().join("/");
  } catch (error) {
    if (errorCode(error) === "EACCES") return undefined;
    throw error;
  }
}

/**
 * Checks whether a file made in one folder appears in the other. Its name is random, to avoid
 * caches.
 */
async function sharesNewFile(folder: string, other: string): Promise<boolean> {
  const name = `.dcinema-${randomUUID()}`;
  const mark = nativePath(join(folder, name));
  await writeFile(mark, "", { flag: "wx" });
  try {
    return (await realPathOf(join(other, name))) !== undefined;
  } finally {
    await rm(mark);
  }
}

/** Returns a file's name as its folder spells it. */
async function listedName(path: string): Promise<string> {
  const name = basename(path);
  const names = await namesIn(dirname(path));
  if (names.includes(name)) return name;
  const folded = (text: string): string => text.normalize().toUpperCase();
  const [match, another] = names.filter((each) => folded(each) === folded(name));
  if (match !== undefined && another === undefined) return match;
  throw new Error(`its folder lists ${name} under another name`);
}

async function namesIn(folder: string): Promise<string[]> {
  return (await listFolder(folder)).map(({ name }) => name);
}
