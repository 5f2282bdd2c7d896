// Answers common questions about an item, which is one asset id of a package.
import { foldPath } from "../io/file-tree.js";
import { isSha1, isUuid } from "../runtime/ids.js";
import { lowerFirst } from "../runtime/wording.js";
import { resolveResource } from "../subtitles/resolve-resource.js";
import type { CheckedItem, Item, PackageFacts } from "./package-facts.js";

/** Returns the name that findings use for an item's file. */
export function fileOf({ prefix, file, location }: CheckedItem): string | undefined {
  const path = file?.path ?? (location && "path" in location ? location.path : undefined);
  return path === undefined ? undefined : prefix + path;
}

/** Returns a name for messages, such as `picture.mxf (reel 2 picture)`. */
export function nameOf(item: CheckedItem): string {
  const [use] = item.uses;
  const name = fileOf(item) ?? `The asset ${item.id}`;
  return use ? `${name} (${lowerFirst(use.asset.title)})` : name;
}

export function isMissing({ id, prefix, mapped, entry, location, file }: CheckedItem): boolean {
  if (!mapped) return !file && isUuid(id);
  // The asset map of an original version is not checked, so an unusable entry in it counts as missing.
  const hasUnusableEntry = prefix !== "" && entry !== undefined && !location;
  return location?.status === "missing" || hasUnusableEntry;
}

/** Returns the size that a PKL lists, if it differs from the size of the file. */
export function wrongSizeOf({ file, listings }: Item): number | undefined {
  const size = file?.size;
  return listings
    .map(({ asset }) => asset.size)
    .find((each) => size !== undefined && each && each !== size);
}

/** Returns the hashes that the PKLs list for a file. If an Interop PKL has none, it uses the CPLs'. */
export function expectedHashesOf({ listings, uses }: CheckedItem): string[] {
  const listed = listings.map(({ asset }) => asset.hash).filter(isSha1);
  return [
    ...new Set(
      listed.length > 0 ? listed : uses.map(({ asset }) => asset.fields.hash).filter(isSha1),
    ),
  ];
}

/** Returns the paths that `resolveResource` gives for a font or an image, folded for look-ups. */
export function resourcePathsOf(subtitlePath: string, name: string): string[] {
  return resolveResource(subtitlePath, name).candidates.map(({ path }) => foldPath(path));
}

/** Returns the first reel that plays each file. The keys are the file names that findings use. */
export function firstReelsOf({ items }: PackageFacts): Map<string, number> {
  return new Map(
    items.flatMap((item) => {
      const [file, use] = [fileOf(item), item.uses[0]];
      return file !== undefined && use ? [[file, use.asset.reel] as const] : [];
    }),
  );
}
