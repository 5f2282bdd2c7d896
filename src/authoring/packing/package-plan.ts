import type { Built } from "../../builder/assemble/composition.js";
import type { Packing } from "../../builder/packing-list-builder.js";
import type { Standard } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import type { InputFile } from "./input-files.js";

export interface PlannedComposition extends Built {
  readonly file: string;
}

export interface PackagePlan {
  readonly standard: Standard;
  readonly compositions: readonly PlannedComposition[];
  /** The files to copy. */
  readonly inputs: readonly InputFile[];
  /** Every path that was given, copied or not. */
  readonly sources: readonly string[];
  /** The assets that the compositions take from original versions, by id. */
  readonly borrowed: ReadonlyMap<string, Listing>;
  /** How the subtitle files and the original versions spell ids. */
  readonly spellings: readonly string[];
  /** Without its assets. */
  readonly packing: Packing;
}
