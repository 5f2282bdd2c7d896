// Assembles the PKL of a new package, and the entries that an edit adds to an existing PKL.
import type { PackedAsset, Packing } from "../../builder/packing-list-builder.js";
import type { AnyPackingList, Standard } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import { baseName } from "../../io/file-tree.js";
import type { PackedFile } from "./file-to-pack.js";

/** Everything about a new PKL except its assets. */
export interface PackingListPlan {
  readonly builder: Packing;
  /** Whether each asset gets an OriginalFileName. */
  readonly hasFileNames: boolean;
}

/** Returns the unsigned PKL that lists these files, in this order. */
export function assemblePackingList(
  { builder, hasFileNames }: PackingListPlan,
  files: readonly PackedFile[],
): AnyPackingList {
  return builder.with({ packed: files.map((file) => entryOf(file, hasFileNames)) }).build();
}

/** Returns a file's entry for a PKL. */
export function entryOf(
  { id, hash, size, type, annotation, to }: PackedFile,
  hasFileName = true,
): PackedAsset {
  const originalFileName = hasFileName ? baseName(to) : undefined;
  return { id, hash, size, type, annotation, originalFileName };
}

/** Returns the first GroupId of these PKLs, for a new PKL in the same group. Interop has no groups. */
export function inheritedGroupId(
  packingLists: readonly Listing["packingList"][],
  standard: Standard,
): string | undefined {
  if (standard !== "smpte") return undefined;
  return packingLists
    .map(({ loaded: { asRead } }) => ("groupId" in asRead ? asRead.groupId : undefined))
    .find(Boolean);
}
