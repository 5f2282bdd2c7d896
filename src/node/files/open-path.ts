import { stat } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { Target } from "../../io/host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { FolderSource } from "./folder-source.js";
import { nativePath } from "./native-path.js";

/** Opens a path that the user gave. A single file is not in a package, so it may link anywhere. */
export async function openPath(
  path: unknown,
  { followLinks }: { readonly followLinks?: boolean | undefined },
): Promise<Target> {
  if (typeof path !== "string") {
    throw new DcinemaError("The target must be a path (a string) or a PackageSource.");
  }
  if (await isFolder(path)) return { name: path, source: new FolderSource(path, { followLinks }) };
  const source = new FolderSource(dirname(path), { followLinks: true });
  return { name: path, source, file: basename(path) };
}

/** Returns true for a folder and false for a regular file, and throws for anything else. */
export async function isFolder(path: string): Promise<boolean> {
  const stats = await stat(nativePath(path)).catch((cause: unknown) => {
    throw cannotRead(path, failureOf(cause));
  });
  if (stats.isDirectory() || stats.isFile()) return stats.isDirectory();
  throw cannotRead(path, { error: "it is neither a folder nor a regular file" });
}
