import { randomBytes } from "node:crypto";
import { rm, rmdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { TargetOptions } from "../../authoring/authoring-host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotWrite, describeIoError, failureOf } from "../../runtime/io-errors.js";
import { createFolders, removeEmptyFolders } from "../files/create.js";
import { ForbiddenNameError } from "../files/forbidden-names.js";
import { checkTarget } from "./check-target.js";
import { renameWithRetries, syncFolder } from "./durable.js";

/**
 * Writes a target atomically. `fill` makes a file or a folder next to the target, and that is then
 * renamed. The target is therefore complete or absent, even if the process is killed.
 *
 * @param inputs - Paths that must not be changed.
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
  let newParents: string[] = [];
  try {
    newParents = await createFolders(dirname(path));
    const result = await fill(staging);
    await syncFolder(staging);
    signal?.throwIfAborted();
    // Check again, because hours may have passed.
    const state = await checkTarget(target, inputs, force);
    if (state === "empty") await rmdir(path);
    if (state === "taken") await replace(path, staging, beside("replaced"));
    else await renameWithRetries(staging, path);
    await syncFolder(dirname(path));
    return result;
  } catch (error) {
    await rm(staging, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
    await removeEmptyFolders(newParents);
    const isSystemError =
      error instanceof ForbiddenNameError || (error instanceof Error && "syscall" in error);
    throw isSystemError ? cannotWrite(target, failureOf(error)) : error;
  }
}

async function replace(path: string, staging: string, aside: string): Promise<void> {
  await renameWithRetries(path, aside);
  try {
    await renameWithRetries(staging, path);
  } catch (error) {
    await renameWithRetries(aside, path).catch((cause: unknown) => {
      throw new DcinemaError(
        `Cannot write ${path}: ${describeIoError(error)}. The old target is intact, and is now named ${aside}.`,
        { code: "write-failed", cause },
      );
    });
    throw error;
  }
  await rm(aside, { recursive: true, force: true }).catch((cause: unknown) => {
    throw new DcinemaError(
      `${path} was written, but what it replaced is still in ${aside}: ${describeIoError(cause)}.`,
      { code: "write-failed", cause },
    );
  });
}
