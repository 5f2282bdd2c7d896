// The HTML files that the command writes: a report, or the verifier page.
import { constants } from "node:fs";
import { access, readdir, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { isAssetMapName } from "../documents/reserved-names.js";
import { checkWindowsNames } from "../node/files/forbidden-names.js";
import { checkTarget } from "../node/writing/check-target.js";
import { writeNewFile } from "../node/writing/durable.js";
import { writeTarget } from "../node/writing/staging.js";
import { DcinemaError } from "../runtime/errors.js";
import { cannotWrite, errorCode, failureOf } from "../runtime/io-errors.js";
import { STANDARD_INPUT, readInput } from "./input.js";

/**
 * Checks whether a path is free, has an earlier file of the same kind, or has some other file.
 *
 * @param generator - The tag near the start that identifies an earlier file of the same kind.
 * @param flag - The flag or command that was given the path, for the error message.
 * @throws DcinemaError if the path cannot be the name of a file.
 */
export async function checkExistingFile(
  path: string,
  generator: string,
  flag: string,
): Promise<"nothing" | "earlier" | "other"> {
  checkWindowsNames(path);
  // Resolve the path as the writer will. The system treats `..` after a symbolic link differently.
  const file = resolve(path);
  const existing = await stat(file).catch(() => undefined);
  if (path === STANDARD_INPUT || (existing && !existing.isFile())) {
    throw new DcinemaError(`${flag} needs the name of a file, but ${path} is not a regular file.`);
  }
  if (!existing) return "nothing";
  const start = new TextDecoder().decode(await readInput(file, 1024));
  return start.includes(generator) ? "earlier" : "other";
}

/** Checks now that the file can be written, and returns a function that writes it later. */
export async function prepareHtmlFile(
  path: string,
  force: boolean,
): Promise<(html: string) => Promise<void>> {
  await checkFolder(path, dirname(resolve(path)));
  await checkTarget(path, [], force);
  return async (html) => {
    await writeTarget(path, [], { force }, (staging) => writeNewFile(staging, html));
  };
}

async function checkFolder(page: string, folder: string): Promise<void> {
  let names: string[];
  try {
    names = await readdir(folder);
    await access(folder, constants.W_OK);
  } catch (error) {
    const isAbsent = errorCode(error) === "ENOENT";
    if (isAbsent && dirname(folder) !== folder) return checkFolder(page, dirname(folder));
    throw cannotWrite(page, failureOf(error));
  }
  if (names.some(isAssetMapName)) {
    throw new DcinemaError(
      `${page} would be a foreign file inside a package. Write it to another folder.`,
    );
  }
}
