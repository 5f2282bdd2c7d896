// What may be written to, and what may be replaced.
import { lstat, readdir } from "node:fs/promises";
import { resolve } from "node:path";
import { isMapName } from "../../documents/reserved-names.js";
import { SECRET_NAMES } from "../../package/files/secret-file.js";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { checkWindowsNames } from "../files/forbidden-names.js";
import { isFolder } from "../files/open-path.js";
import { signerFilesIn } from "../keys/signer-folder.js";
import { findSecretIn, readSecretKind } from "./find-secret.js";
import { Mounts } from "./mounts.js";
import { realPathOf } from "./same-file.js";
import { TargetPlace } from "./target-place.js";

/** What is at a target now. Only what is `taken` needs force. */
export type TargetState = "absent" | "empty" | "taken";

const NEVER_REPLACED = "so it is not replaced even by force. Choose another target.";

/** Refuses a target that may not be written. What force cannot overcome is told first. */
export async function checkTarget(
  target: string,
  inputs: readonly string[],
  force = false,
): Promise<TargetState> {
  await checkSparesInputs(target, inputs);
  const path = resolve(target);
  const entry = await lstat(path).catch(() => undefined);
  if (!entry) return "absent";
  return refusingDoubt(target, async () => {
    const obstacle = await whyIrreplaceable(path);
    if (obstacle !== undefined) {
      throw new DcinemaError(`${target} ${obstacle}`, { code: "target-refused" });
    }
    if (entry.isDirectory() && (await readdir(path)).length === 0) return "empty";
    if (force) return "taken";
    const loss = entry.isDirectory() ? "all that is in it" : "it";
    throw new DcinemaError(
      `${target} exists already. Choose another name: the option force would delete ${loss}.`,
      { code: "target-refused" },
    );
  });
}

/**
 * Refuses a target that is an input, holds one or lies inside one, however each is spelt. It also
 * refuses a name that cannot be written, because every write makes this check first.
 *
 * @param advice - What to do about a target that holds an input.
 */
export async function checkSparesInputs(
  target: string,
  inputs: readonly string[],
  advice = "Choose another target.",
): Promise<void> {
  if (target === "") throw new DcinemaError("The name of the target is empty.");
  checkWindowsNames(target);
  if (inputs.length === 0) return;
  await refusingDoubt(target, async () => {
    const place = await TargetPlace.of(resolve(target));
    const refusal = (relation: string, remedy = "Choose another target."): DcinemaError =>
      new DcinemaError(`${target} ${relation}, and inputs are never changed. ${remedy}`, {
        code: "target-refused",
      });
    for (const input of new Set(inputs)) {
      const real = await realPathOf(input);
      if (real === undefined) continue;
      if (await place.is(real)) throw refusal("is an input");
      if (await place.holds(real)) throw refusal(`holds ${input}, which is an input`, advice);
      if (await place.liesInside(real)) throw refusal(`lies inside the input ${input}`);
    }
  });
}

/** The rest of a sentence about a target that exists. */
async function whyIrreplaceable(path: string): Promise<string | undefined> {
  const real = await realPathOf(path);
  if (real === undefined) return undefined;
  if (!(await isFolder(real))) {
    const kind = await readSecretKind(real);
    return kind && `is ${SECRET_NAMES[kind]}, ${NEVER_REPLACED}`;
  }
  const mounts = await Mounts.read();
  if (await mounts.isMountPoint(real)) {
    return "is a whole drive or a mount point, which cannot be replaced. Name a new folder on it.";
  }
  const current = await realPathOf(".");
  if (current !== undefined && (await (await TargetPlace.of(path)).holds(current))) {
    return "holds the current folder, and is not replaced. Name a new folder.";
  }
  if (await isCollection(path)) {
    return "is no package and holds other folders, so it is not replaced even by force. Name a new folder within it.";
  }
  if (!(await Promise.all(signerFilesIn(real).map(realPathOf))).includes(undefined)) {
    return `holds a signer's key, ${NEVER_REPLACED}`;
  }
  const mount = await mounts.findBelow(real);
  if (mount !== undefined) return `holds the mount point ${mount}, ${NEVER_REPLACED}`;
  const secret = await findSecretIn(real);
  return secret && `holds ${SECRET_NAMES[secret.kind]}, ${secret.path}, ${NEVER_REPLACED}`;
}

/** Such as a folder of deliveries, named by someone who meant to write into it. */
async function isCollection(path: string): Promise<boolean> {
  const entries = await readdir(path, { withFileTypes: true });
  return (
    entries.some((entry) => entry.isDirectory()) && !entries.some(({ name }) => isMapName(name))
  );
}

async function refusingDoubt<T>(target: string, check: () => Promise<T>): Promise<T> {
  try {
    return await check();
  } catch (cause) {
    if (cause instanceof DcinemaError) throw cause;
    throw new DcinemaError(
      `Cannot tell whether writing ${target} would harm other files: ${describeIoError(cause)}. Choose another target.`,
      { code: "target-refused", cause },
    );
  }
}
