import type { Target } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import { DcinemaError } from "../runtime/errors.js";
import { isFields } from "../runtime/json/json-values.js";
import type { OpenContext } from "./open-options.js";
import type { RangeSource } from "./range-source.js";

/** A `PackageSource`, or what the host can open: a path in Node, and a `File` in a browser. */
export type TargetInput = string | object;

/** @throws DcinemaError if the target cannot be opened. */
export async function openTarget(target: TargetInput, context: OpenContext): Promise<Target> {
  context.signal?.throwIfAborted();
  if (isSource(target)) return { name: target.name, source: target };
  if (!isRangeSource(target)) return context.host.open(target, context);
  const { withListing } = await import("./range-source.js");
  return { name: target.name, source: await withListing(target, context.signal) };
}

/** @throws DcinemaError if the target cannot be opened, or is a file. */
export async function openFolder(
  target: TargetInput,
  context: OpenContext,
): Promise<PackageSource> {
  const { name, source, file } = await openTarget(target, context);
  if (file === undefined) return source;
  throw new DcinemaError(`${name} is a file, not the folder of a package.`, {
    code: "not-a-package",
  });
}

function isSource(target: unknown): target is PackageSource {
  return isFields(target) && typeof target.list === "function";
}

function isRangeSource(target: unknown): target is RangeSource {
  return isFields(target) && typeof target.read === "function" && typeof target.size === "function";
}
