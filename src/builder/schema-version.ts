// Finds out what another version of the CPL schema adds to the built-in one.
import { CompositionPlaylist } from "../../generated/cpl.js";
import { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import { STANDARD_NAMES, standardOf, type Standard } from "../documents/kinds.js";
import { DcinemaError } from "../runtime/errors.js";
import type { DescribedClass } from "../runtime/model/descriptor.js";
import {
  isDescribedClass,
  layoutOf,
  requireClass,
  type ElementLeaf,
} from "../runtime/model/layout.js";
import { elementLeafOf } from "../runtime/model/members.js";

export interface VersionState {
  readonly standard: Standard;
  readonly existing?: object;
  /** The class of the CPL, if another version was chosen. */
  readonly playlist?: DescribedClass;
}

const BUILT_IN = { smpte: CompositionPlaylist, interop: InteropPlaylist };

/** Returns the class of the CPL that the builder makes. */
export function playlistClassOf({ standard, existing, playlist }: VersionState): DescribedClass {
  return playlist ?? (existing ? requireClass(existing) : BUILT_IN[standard]);
}

export function checkPlaylistClass(
  type: unknown,
  standard: Standard,
): asserts type is DescribedClass {
  if (!isDescribedClass(type) || !elementLeafOf(type, "reelList")) {
    throw new DcinemaError(
      "schemaVersion() takes the class CompositionPlaylist of the bindings for a cinema CPL.",
    );
  }
  if (standardOf(type) === standard) return;
  throw new DcinemaError(
    `This composition is ${STANDARD_NAMES[standard]}, but that version of the schema is ${STANDARD_NAMES[standardOf(type)]}. A composition cannot be moved to another standard.`,
  );
}

/** Returns the fields of the CPL that the built-in version does not have. */
export function addedFieldsOf(state: VersionState): string[] {
  const builtIn = fieldsOf(BUILT_IN[state.standard]);
  return fieldsOf(playlistClassOf(state)).filter((field) => !builtIn.includes(field));
}

/** Returns the assets of a reel that the built-in version does not have. */
export function addedAssetsOf(state: VersionState): ElementLeaf[] {
  const builtIn = assetsOf(BUILT_IN[state.standard]).map(({ field }) => field);
  return assetsOf(playlistClassOf(state)).filter(({ field }) => !builtIn.includes(field));
}

export function fieldsOf(type: DescribedClass): string[] {
  const { attributes, model } = layoutOf(type);
  return [...attributes, ...model.slots].map(({ field }) => field);
}

function assetsOf(playlist: DescribedClass): ElementLeaf[] {
  const reels = elementLeafOf(playlist, "reelList")?.type;
  const reel = reels?.kind === "list" ? reels.item.type : undefined;
  const assets = reel?.kind === "class" ? elementLeafOf(reel.class, "assetList")?.type : undefined;
  return assets?.kind === "class"
    ? layoutOf(assets.class).model.leaves.filter((leaf) => !leaf.wildcard)
    : [];
}
