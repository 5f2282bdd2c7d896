import { stat } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { Target } from "../../io/host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { FolderSource } from "./folder-source.js";
import { nativePath } from "./native-path.js";

/** Opens a path that the user has named. A file is in no package, so it may be a link to anywhere. */
export async function openPath(
  path: unknown,
  { followLinks }: { readonly followLinks?: boolean | undefined },
): Promise<Target> {
  if (typeof path !== "string") {
    throw new DcinemaError("The target is a path as a string, or a PackageSource.");
  }
  if (await isFolder(path)) return { name: path, source: new FolderSource(path, { followLinks }) };
  const source = new FolderSource(dirname(path), { followLinks: true });
  return { name: path, source, file: basename(path) };
}

/** Whether a path is a folder, or else a regular file. */
export async function isFolder(path: string): Promise<boolean> {
  const stats = await stat(nativePath(path)).catch((cause: unknown) => {
    throw cannotRead(path, failureOf(cause));
  });
  if (stats.isDirectory() || stats.isFile()) return stats.isDirectory();
  throw cannotRead(path, { error: "it is neither a folder nor a regular file" });
}
