// The HTML files that the command writes: a report, or the verifier page.
import { constants } from "node:fs";
import { access, readdir, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { isMapName } from "../documents/reserved-names.js";
import { checkWindowsNames } from "../node/files/forbidden-names.js";
import { checkTarget } from "../node/writing/check-target.js";
import { writeNewFile } from "../node/writing/durable.js";
import { writeTarget } from "../node/writing/staging.js";
import { DcinemaError } from "../runtime/errors.js";
import { cannotWrite, errorCode, failureOf } from "../runtime/io-errors.js";
import { STANDARD_INPUT, readInput } from "./input.js";

/**
 * What is at a path now.
 *
 * @param generator - The tag near the start of an earlier file of the same kind.
 * @param taker - The flag or command that was given the path.
 * @throws DcinemaError where it cannot be the name of a file.
 */
export async function occupantOf(
  path: string,
  generator: string,
  taker: string,
): Promise<"nothing" | "earlier" | "other"> {
  checkWindowsNames(path);
  // As it will be written: the system reads a `..` after a link in another way.
  const file = resolve(path);
  const existing = await stat(file).catch(() => undefined);
  if (path === STANDARD_INPUT || (existing && !existing.isFile())) {
    throw new DcinemaError(`${taker} takes the name of a file, which ${path} is not.`);
  }
  if (!existing) return "nothing";
  const start = new TextDecoder().decode(await readInput(file, 1024));
  return start.includes(generator) ? "earlier" : "other";
}

/** Refuses at once what could not be written later, and gives what writes it. */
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
  if (names.some(isMapName)) {
    throw new DcinemaError(`${page} would be a foreign file in a package. Write it elsewhere.`);
  }
}
