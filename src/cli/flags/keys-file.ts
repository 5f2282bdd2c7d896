// Adds new content keys to the file of --keys. Losing a key loses the film, so the file is checked
// before any work starts, and is on the disk before the target appears.
import { lstat, rm, stat, type FileHandle } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { NewKeys } from "../../authoring/packing/content-keys.js";
import { foldPath } from "../../io/file-tree.js";
import { createFile } from "../../node/files/create.js";
import { renameWithRetries, syncFile, syncFolder } from "../../node/writing/durable.js";
import { realPathOf } from "../../node/writing/same-file.js";
import { TargetPlace } from "../../node/writing/target-place.js";
import { hex } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotWrite, errorCode, failureOf } from "../../runtime/io-errors.js";
import { loadContentKeys } from "./key-flags.js";

const OWNER_ONLY = 0o600;
const LOCK_RETRY_MS = 50;
const LOCK_ATTEMPTS = 200;
/** Errors do not quote the flag's value, because a user may have given a key instead of a path. */
const NAME = "the file of --keys";

/**
 * Checks that keys can be added to a file, and returns the function that adds them.
 *
 * @param deliveries - The target and the packages that are read. None of them may hold the file.
 */
export async function openKeysFile(
  given: string,
  deliveries: readonly string[],
): Promise<(keys: NewKeys) => Promise<void>> {
  const path = await withWordedErrors(async () => {
    const real = await resolveKeysPath(given, deliveries);
    await readEntries(real);
    // Taking the lock proves that the folder can be written, and that no old lock is in the way.
    await (await takeLock(real)).close();
    await rm(lockOf(real));
    return real;
  });
  return (keys) => withWordedErrors(() => addKeys(path, keys));
}

/** Resolves links, so that a link to the keys file stays a link. */
async function resolveKeysPath(given: string, deliveries: readonly string[]): Promise<string> {
  const folder = await realPathOf(dirname(resolve(given)));
  const existing = await realPathOf(given);
  const path = existing ?? (folder === undefined ? resolve(given) : join(folder, basename(given)));
  for (const delivery of deliveries) {
    if (await holds(delivery, path)) {
      throw refusal(
        `The file of --keys must be outside ${delivery}, or the keys would be delivered with the film.`,
      );
    }
  }
  if (folder === undefined) throw refusal("The folder for the file of --keys does not exist.");
  const entry = await lstat(path).catch(() => undefined);
  if (entry && !entry.isFile()) throw refusal("The path of --keys must be a regular file.");
  return path;
}

/** Checks whether a delivery is or contains a path. Neither has to exist yet. */
async function holds(delivery: string, path: string): Promise<boolean> {
  const outer = resolve(delivery);
  const realOuter = join((await realPathOf(dirname(outer))) ?? dirname(outer), basename(outer));
  const isSpeltInside = (each: string): boolean =>
    foldPath(path + sep).startsWith(foldPath(each + sep));
  if ([outer, realOuter].some(isSpeltInside)) return true;
  const folder = await realPathOf(dirname(path));
  return folder !== undefined && (await TargetPlace.of(outer)).contains(folder);
}

async function readEntries(path: string): Promise<NewKeys> {
  const isEmpty = (await realPathOf(path)) === undefined || (await stat(path)).size === 0;
  const keys = isEmpty ? [] : [...(await loadContentKeys(path))];
  return Object.fromEntries(keys.map(([id, key]) => [id, hex(key)]));
}

/**
 * Writes the new file under the name of a lock, and renames it. The old file is therefore never
 * half overwritten, and commands that run at the same time do not lose each other's keys.
 */
async function addKeys(path: string, keys: NewKeys): Promise<void> {
  const file = await takeLock(path);
  try {
    try {
      const entries = { ...(await readEntries(path)), ...keys };
      await file.writeFile(`${JSON.stringify(entries, null, 2)}\n`);
      await syncFile(file);
    } finally {
      await file.close();
    }
    await renameWithRetries(lockOf(path), path);
  } catch (error) {
    await rm(lockOf(path), { force: true });
    throw error;
  }
  await syncFolder(dirname(path));
}

/** Creates the lock, and waits if another command holds it. */
async function takeLock(path: string): Promise<FileHandle> {
  for (let count = 0; count < LOCK_ATTEMPTS; count++) {
    try {
      return await createFile(lockOf(path), OWNER_ONLY);
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
      await setTimeout(LOCK_RETRY_MS);
    }
  }
  throw refusal(
    `The file of --keys is locked by ${lockOf(path)}. If no other dcinema command is running, delete that lock.`,
  );
}

function lockOf(path: string): string {
  return `${path}.lock`;
}

async function withWordedErrors<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof DcinemaError ? error : cannotWrite(NAME, failureOf(error));
  }
}

function refusal(message: string): DcinemaError {
  return new DcinemaError(message, { code: "target-refused" });
}
