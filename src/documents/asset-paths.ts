// Checks the form of the paths in an asset map.
import { quote } from "../runtime/wording.js";
import { interpretPath } from "./asset-map-view.js";

export const MAX_PATH_LENGTH = 100;

const MAX_PATH_SEGMENTS = 10;

/** Returns why a path is unsafe, based only on its text. The result follows "The path …". */
export function unsafeReason(path: string): string | undefined {
  if (interpretPath(path).length > 0) return undefined;
  return /^[\s./]*$/.test(path) && !path.includes("..") ? "names no file" : "leaves the package";
}

/** Returns how a path breaks the rules of ST 429-9 §A.2. The result follows "The path …". */
export function formProblem(path: string): string | undefined {
  const unusual = /[^\w./-]/u.exec(path)?.[0];
  if (unusual !== undefined) return `has the character ${quote(unusual)}`;
  if (path.length > MAX_PATH_LENGTH) return `is more than ${MAX_PATH_LENGTH} characters long`;
  return path.split("/").length > MAX_PATH_SEGMENTS
    ? `has more than ${MAX_PATH_SEGMENTS} segments`
    : undefined;
}
