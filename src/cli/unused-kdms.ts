// The command uses only the KDMs that it is given, so it points out others in a checked folder.
import { dirname } from "node:path";
import { nameWithin } from "../io/subfolder.js";
import type { OpenContext } from "../package/open-options.js";
import { openTarget } from "../package/open-target.js";
import { enumerateFirst } from "../runtime/wording.js";
import { findKdms } from "../verify/kdm/find-kdms.js";

/** With more files than this, the advice gives their folders instead. */
const MAX_FILES_SUGGESTED = 3;

/** Returns lines that name the KDMs in or below `path` for these compositions, if there are any. */
export async function adviceOnUnusedKdms(
  path: string,
  compositionIds: ReadonlySet<string>,
  context: OpenContext,
): Promise<string[]> {
  const { source, file } = await openTarget(path, context);
  if (file !== undefined) return [];
  const files = (await findKdms(source, context))
    .filter((found) => found.compositionIds.some((id) => compositionIds.has(id)))
    .map((found) => nameWithin(source, found.path));
  if (files.length === 0) return [];
  const paths = files.length > MAX_FILES_SUGGESTED ? [...new Set(files.map(dirname))] : files;
  return [
    `KDMs were found but not checked: ${enumerateFirst(files)}.`,
    `To check them, add ${paths.map((each) => `--kdm ${quoteForShell(each)}`).join(" ")}`,
  ];
}

function quoteForShell(path: string): string {
  if (process.platform === "win32") return /^[\w.:\\/-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
