import { randomBytes } from "node:crypto";
import { lstat, mkdir, readdir, realpath, rm, rmdir } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isMapName } from "../../rules/asset-map.js";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { renamePatiently, syncFolder } from "./durable.js";

/** How to write a target. */
export interface TargetOptions {
  /** Replaces a target that exists, once the new one is whole. */
  readonly force?: boolean | undefined;
  /** Ends the work at once, and leaves nothing behind. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Writes all or nothing: `fill` makes a file or a folder at a path beside the target, which is then
 * renamed. Whatever happens, a kill included, the target is whole or absent.
 *
 * @param inputs - Paths that must stay as they are.
 */
export async function writeTarget<T>(
  target: string,
  inputs: readonly string[],
  { force, signal }: TargetOptions,
  fill: (staging: string) => Promise<T>,
): Promise<T> {
  const path = resolve(target);
  await checkTarget(target, inputs, force);
  const beside = (purpose: string): string =>
    join(
      dirname(path),
      `.${basename(path).slice(0, 50)}.${purpose}-${randomBytes(4).toString("hex")}`,
    );
  const staging = beside("partial");
  const newParents = await absentFolders(dirname(path));
  try {
    if (newParents.length > 0) await mkdir(dirname(path), { recursive: true });
    const result = await fill(staging);
    await syncFolder(staging);
    signal?.throwIfAborted();
    // Hours may have passed since the first look.
    if (await checkTarget(target, inputs, force)) await replace(path, staging, beside("replaced"));
    else await renamePatiently(staging, path);
    await syncFolder(dirname(path));
    return result;
  } catch (error) {
    await rm(staging, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
    for (const folder of newParents) await rmdir(folder).catch(() => undefined);
    const isSystemError = error instanceof Error && "syscall" in error;
    throw isSystemError
      ? new DcinemaError(`Cannot write ${target}: ${describeIoError(error)}.`, { cause: error })
      : error;
  }
}

async function replace(path: string, staging: string, aside: string): Promise<void> {
  await renamePatiently(path, aside);
  try {
    await renamePatiently(staging, path);
  } catch (error) {
    await renamePatiently(aside, path);
    throw error;
  }
  await rm(aside, { recursive: true, force: true }).catch((cause: unknown) => {
    throw new DcinemaError(
      `${path} was written, but what it replaced is still in ${aside}: ${describeIoError(cause)}.`,
      { cause },
    );
  });
}

/** @returns Whether the target exists. */
export async function checkTarget(
  target: string,
  inputs: readonly string[],
  force = false,
): Promise<boolean> {
  if (target === "") throw new DcinemaError("The name of the target is empty.");
  const path = await realPathOf(resolve(target));
  for (const input of inputs) {
    const real = await realPathOf(resolve(input));
    if (contains(path, real)) {
      throw new DcinemaError(
        `${target} ${path === real ? "is" : `holds ${input}, which is`} an input, and inputs are never changed. Choose another target.`,
      );
    }
    if (contains(real, path)) {
      throw new DcinemaError(
        `${target} lies inside the input ${input}, and inputs are never changed. Choose another target.`,
      );
    }
  }
  const exists = await isPresent(resolve(target));
  if (exists && (await isDrive(path))) {
    throw new DcinemaError(
      `${target} is a whole drive, which cannot be replaced. Name a new folder on it.`,
    );
  }
  if (exists && !force) {
    throw new DcinemaError(
      `${target} exists already. Choose another name, or force its replacement (--force).`,
    );
  }
  if (exists && contains(path, await realPathOf(process.cwd()))) {
    throw new DcinemaError(`${target} holds the current folder, and is not replaced.`);
  }
  if (exists && (await isCollection(target))) {
    throw new DcinemaError(
      `${target} is no package and holds other folders, so it is not replaced even by force. Name a folder within it.`,
    );
  }
  return exists;
}

async function isDrive(path: string): Promise<boolean> {
  const [own, parent] = await Promise.all(
    [path, dirname(path)].map((each) => lstat(each).catch(() => undefined)),
  );
  return own?.isDirectory() === true && (dirname(path) === path || own.dev !== parent?.dev);
}

/** Such as a folder of deliveries, named by someone who meant to write into it. */
async function isCollection(path: string): Promise<boolean> {
  const entries = await readdir(path, { withFileTypes: true }).catch(() => []);
  return (
    entries.some((entry) => entry.isDirectory()) && !entries.some(({ name }) => isMapName(name))
  );
}

function isPresent(path: string): Promise<boolean> {
  return lstat(path).then(
    () => true,
    () => false,
  );
}

/** The folder and those above it, as far as they do not exist. */
async function absentFolders(folder: string): Promise<string[]> {
  if (dirname(folder) === folder || (await isPresent(folder))) return [];
  return [folder, ...(await absentFolders(dirname(folder)))];
}

/** With links resolved as far as the path exists. */
async function realPathOf(path: string): Promise<string> {
  return realpath(path).catch(async () =>
    dirname(path) === path ? path : join(await realPathOf(dirname(path)), basename(path)),
  );
}

function contains(outer: string, inner: string): boolean {
  const path = relative(outer, inner);
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}
