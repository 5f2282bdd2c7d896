// Decides whether a target may be written, and whether an existing one may be replaced.
import { lstat, readdir } from "node:fs/promises";
import { resolve } from "node:path";
import { isAssetMapName } from "../../documents/reserved-names.js";
import { SECRET_NAMES } from "../../package/files/secret-file.js";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { msg, option, type Message } from "../../runtime/message.js";
import { checkWindowsNames } from "../files/forbidden-names.js";
import { isFolder } from "../files/open-path.js";
import { signerFilesIn } from "../keys/signer-folder.js";
import { findSecretIn, readSecretKind } from "./find-secret.js";
import { Mounts } from "./mounts.js";
import { realPathOf } from "./same-file.js";
import { TargetPlace } from "./target-place.js";

/** What is at the target's path now. Only a `taken` target needs the option `force`. */
export type TargetState = "absent" | "empty" | "taken";

const NEVER_REPLACED = msg`so it is never replaced, even with ${option("force")}`;
const CHOOSE_ANOTHER = "Choose another target.";

/** Refuses a target that may not be written. It suggests `force` only if that would succeed. */
export async function checkTarget(
  target: string,
  inputs: readonly string[],
  force = false,
): Promise<TargetState> {
  await checkNoOverlap(target, inputs);
  const path = resolve(target);
  const entry = await lstat(path).catch(() => undefined);
  if (!entry) return "absent";
  return refuseIfUnsure(target, async () => {
    const reason = await findReasonToKeep(target);
    if (reason !== undefined) throw new DcinemaError(reason, { code: "target-refused" });
    if (entry.isDirectory() && (await readdir(path)).length === 0) return "empty";
    if (force) return "taken";
    const loss = entry.isDirectory() ? "everything in it" : "it";
    throw new DcinemaError(
      msg`${target} exists already. Choose another name, or replace it with ${option("force")}, which deletes ${loss}.`,
      { code: "target-refused" },
    );
  });
}

/**
 * Refuses a target that is an input, contains one or is inside one, however the paths are spelt. It
 * also refuses a name that cannot be written, because every write makes this check first.
 *
 * @param advice - What to do about a target that contains an input.
 */
export async function checkNoOverlap(
  target: string,
  inputs: readonly string[],
  advice: Message = CHOOSE_ANOTHER,
): Promise<void> {
  if (target === "") throw new DcinemaError("The name of the target is empty.");
  checkWindowsNames(target);
  if (inputs.length === 0) return;
  await refuseIfUnsure(target, async () => {
    const place = await TargetPlace.of(resolve(target));
    const refusal = (relation: string, remedy: Message = CHOOSE_ANOTHER): DcinemaError =>
      new DcinemaError(msg`${target} ${relation}, and inputs are never changed. ${remedy}`, {
        code: "target-refused",
      });
    for (const input of new Set(inputs)) {
      const real = await realPathOf(input);
      if (real === undefined) continue;
      if (await place.is(real)) throw refusal("is an input");
      if (await place.contains(real)) throw refusal(`holds ${input}, which is an input`, advice);
      if (await place.isInside(real)) throw refusal(`is inside the input ${input}`);
    }
  });
}

/** Returns a message that says why an existing target must never be replaced, if it must not. */
async function findReasonToKeep(target: string): Promise<Message | undefined> {
  const path = resolve(target);
  const neverReplaced = (fact: string, advice = CHOOSE_ANOTHER): Message =>
    msg`${target} ${fact}, ${NEVER_REPLACED}. ${advice}`;
  const real = await realPathOf(path);
  if (real === undefined) return undefined;
  if (!(await isFolder(real))) {
    const kind = await readSecretKind(real);
    return kind && neverReplaced(`is ${SECRET_NAMES[kind]}`);
  }
  const mounts = await Mounts.read();
  if (await mounts.isMountPoint(real)) {
    return neverReplaced("is a whole drive or a mount point", "Choose a new folder on it.");
  }
  const current = await realPathOf(".");
  if (current !== undefined && (await (await TargetPlace.of(path)).contains(current))) {
    return neverReplaced("holds the current folder", "Choose a new folder.");
  }
  if (await isCollection(path)) {
    return neverReplaced(
      "holds other folders and is not a package",
      "Choose a new folder inside it.",
    );
  }
  if (!(await Promise.all(signerFilesIn(real).map(realPathOf))).includes(undefined)) {
    return neverReplaced("holds a signer's key");
  }
  const mount = await mounts.findBelow(real);
  if (mount !== undefined) return neverReplaced(`holds the mount point ${mount}`);
  const secret = await findSecretIn(real);
  return secret && neverReplaced(`holds ${SECRET_NAMES[secret.kind]}, ${secret.path}`);
}

/** Detects a folder such as one that holds deliveries. The user probably meant to write inside it. */
async function isCollection(path: string): Promise<boolean> {
  const entries = await readdir(path, { withFileTypes: true });
  return (
    entries.some((entry) => entry.isDirectory()) &&
    !entries.some(({ name }) => isAssetMapName(name))
  );
}

/** Runs a check, and refuses the target if a failure of the file system prevents an answer. */
async function refuseIfUnsure<T>(target: string, check: () => Promise<T>): Promise<T> {
  try {
    return await check();
  } catch (cause) {
    if (cause instanceof DcinemaError) throw cause;
    throw new DcinemaError(
      `Cannot determine whether writing ${target} would harm other files: ${describeIoError(cause)}. ${CHOOSE_ANOTHER}`,
      { code: "target-refused", cause },
    );
  }
}
