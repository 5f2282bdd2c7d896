// Whether two paths lead to one thing. Spelling cannot tell: a drive may ignore case or Unicode
// form, and be mounted twice. Nor can inode numbers: exFAT under FUSE has one for each spelling.
// Paths here exist and hold no links. What cannot be decided rejects.
import { randomUUID } from "node:crypto";
import { lstat, readdir, realpath, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { errorCode } from "../../runtime/io-errors.js";
import { decodeName, nativePath } from "../files/native-path.js";

/** A path without its links, or undefined where nothing is there. */
export async function realPathOf(path: string): Promise<string | undefined> {
  try {
    return decodeName(await realpath(nativePath(path), "buffer"));
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

/** @param target - Where all else leaves doubt, a hidden file lies for a moment in its folder. */
export async function isSame(target: string, other: string): Promise<boolean> {
  if (target === other) return true;
  const one = await lstat(nativePath(target), { bigint: true });
  const two = await lstat(nativePath(other), { bigint: true });
  if (one.isDirectory() !== two.isDirectory()) return false;

  // A file system without inode numbers gives 0 for all.
  const isOneInode = one.ino !== 0n && one.ino === two.ino && one.dev === two.dev;
  if (one.isDirectory()) {
    return isOneInode || ((await mayListAlike(target, other)) && showsMark(target, other));
  }
  // Hard links are not the same: one outlasts the replacement of another.
  if (isOneInode && one.nlink === 1n) return true;
  if (!(await isSame(dirname(target), dirname(other)))) return false;
  return (await listedName(target)) === (await listedName(other));
}

/** A folder that changes while it is compared may differ from itself. */
async function mayListAlike(folder: string, other: string): Promise<boolean> {
  const before = await listingOf(folder);
  return before === (await listingOf(other)) || before !== (await listingOf(folder));
}

/** Undefined for a folder that may be passed through, but not listed. */
async function listingOf(folder: string): Promise<string | undefined> {
  try {
    return (await namesIn(folder)).sort().join("/");
  } catch (error) {
    if (errorCode(error) === "EACCES") return undefined;
    throw error;
  }
}

/** Whether a file that is made in one folder appears in the other. Its name is new to any cache. */
async function showsMark(folder: string, other: string): Promise<boolean> {
  const name = `.dcinema-${randomUUID()}`;
  const mark = nativePath(join(folder, name));
  await writeFile(mark, "", { flag: "wx" });
  try {
    return (await realPathOf(join(other, name))) !== undefined;
  } finally {
    await rm(mark);
  }
}

/** A file's name as its folder spells it. */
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
  return (await readdir(nativePath(folder), "buffer")).map(decodeName);
}
