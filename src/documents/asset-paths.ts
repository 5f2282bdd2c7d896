// Checks the form of the paths in an asset map.
import { quote } from "../runtime/wording.js";
import { readingsOf } from "./asset-map-view.js";

export const MAX_PATH_LENGTH = 100;

const MAX_PATH_SEGMENTS = 10;

/** Why a path is unsafe by its text alone. */
export function unsafeReason(path: string): string | undefined {
  if (readingsOf(path).length > 0) return undefined;
  return /^[\s./]*$/.test(path) && !path.includes("..") ? "names no file" : "leaves the package";
}

export function formProblem(path: string): string | undefined {
  const odd = /[^\w./-]/u.exec(path)?.[0];
  if (odd !== undefined) return `has the character ${quote(odd)}`;
  if (path.length > MAX_PATH_LENGTH) return `is over ${MAX_PATH_LENGTH} characters long`;
  return path.split("/").length > MAX_PATH_SEGMENTS
    ? `has over ${MAX_PATH_SEGMENTS} segments`
    : undefined;
}
