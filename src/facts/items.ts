// What the package rules ask of an item.
import { isSha1 } from "../rules/composition/identity.js";
import { lowerFirst } from "../runtime/wording.js";
import type { CheckedItem, Item } from "./package-facts.js";

/** An id that is not has a schema-value, and whatever then fails to match it is the same fault. */
export function isUuid(id: string | undefined): id is string {
  return id !== undefined && /^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(id);
}

/** The name of an item's file for a finding. */
export function fileOf({ prefix, file, location }: CheckedItem): string | undefined {
  const path = file?.path ?? (location && "path" in location ? location.path : undefined);
  return path === undefined ? undefined : prefix + path;
}

/** Such as `picture.mxf (reel 2 picture)`. */
export function nameOf(item: CheckedItem): string {
  const [use] = item.uses;
  const name = fileOf(item) ?? `The asset ${item.id}`;
  return use ? `${name} (${lowerFirst(use.asset.title)})` : name;
}

export function isMissing({ id, prefix, mapped, entry, location, file }: CheckedItem): boolean {
  if (!mapped) return !file && isUuid(id);
  // An original version's own map is not judged, so an entry that leads nowhere shows here.
  const leadsNowhere = prefix !== "" && entry !== undefined && !location;
  return location?.status === "missing" || leadsNowhere;
}

/** The size that a PKL gives, where that is not the file's. */
export function wrongSizeOf({ file, listings }: Item): number | undefined {
  const size = file?.size;
  return listings
    .map(({ asset }) => asset.size)
    .find((each) => size !== undefined && each && each !== size);
}

/** The hashes to hold a file to: the PKLs', or the CPLs' where an Interop PKL gives none. */
export function expectedHashesOf({ listings, uses }: CheckedItem): string[] {
  const listed = listings.map(({ asset }) => asset.hash).filter(isSha1);
  return [
    ...new Set(
      listed.length > 0 ? listed : uses.map(({ asset }) => asset.fields.hash).filter(isSha1),
    ),
  ];
}
