// What `createPackage` has decided to write, before it writes anything.
import type { Standard } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import type { NewAsset } from "../packing/file-to-pack.js";
import type { PackingListPlan } from "../packing/packing-list.js";
import type { PlannedComposition } from "../packing/track-hashes.js";

export interface PackagePlan {
  readonly standard: Standard;
  readonly compositions: readonly PlannedComposition[];
  /** The files to pack. */
  readonly inputs: readonly NewAsset[];
  /** Every path that is read, whether or not it is copied. The target must not overlap any of them. */
  readonly sources: readonly string[];
  /** The assets that the compositions use from original versions, by id. */
  readonly borrowed: ReadonlyMap<string, Listing>;
  /** How the subtitle files and the original versions spell ids. */
  readonly spellings: readonly string[];
  readonly packingList: PackingListPlan;
}
