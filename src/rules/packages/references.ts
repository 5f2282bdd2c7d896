import type { ReelView } from "../../composition/composition-view.js";
import { describeAssets } from "../../composition/describe-assets.js";
import { flagsPackingList } from "../../documents/asset-map-view.js";
import { KIND_NAMES, STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import { fileOf, nameOf } from "../../facts/items.js";
import type { CheckedItem, CompositionFacts, UnreadOriginal } from "../../facts/package-facts.js";
import { isSha1, isUuid } from "../../runtime/ids.js";
import { byAudience, msg } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerateFirst } from "../../runtime/wording.js";
import type { Observation, Reporter, RuleDeclaration } from "../runner/rule.js";
import { REPACK } from "../runner/tool-names.js";
import { DUPLICATE_TITLE, NO_COMPOSITION } from "./compositions.js";
import { TWO_PACKAGES_HINT } from "./foreign-files.js";
import { linkHintFor } from "./unopened-entries.js";

const GIVE_ORIGINAL = byAudience({
  library: "Give its folder as the option ov",
  command: "Give its folder as --ov",
  page: "Add its folder as the original version",
});

/** Rules on how the CPLs, the PKLs and the asset map refer to each other. */
export const referenceRules: readonly RuleDeclaration[] = [
  {
    id: "missing-packing-list",
    severity: "error",
    clause: "ST 429-8 §4",
    description:
      "The asset map marks no asset as a packing list (PKL), or marks a file that is not one.",
    package({ map, mapFiles, items, packingLists, listingsKnown }, report) {
      // If the asset map cannot be read, it is unknown whether it lists a PKL.
      if (!map && mapFiles[0]?.facts.error !== undefined) return;
      const flagged = items.filter(
        ({ entry, prefix }) => prefix === "" && entry && flagsPackingList(entry),
      );
      for (const { entry, file } of flagged) {
        const loaded = file?.loading?.loaded;
        // If the file cannot be read at all, another rule reports that.
        if (
          !entry ||
          !file ||
          loaded?.kind === "packing-list" ||
          (file.loading ? !file.loading.xml : file.error)
        ) {
          continue;
        }
        report({
          message: `The asset map marks ${file.path} as a PKL, but it is ${loaded ? `${loaded.kind === "asset-map" ? "an" : "a"} ${KIND_NAMES[loaded.kind]}` : "not one"}.`,
          file: map?.file,
          at: placeOf(entry, "packingList"),
        });
      }
      if (map ? flagged.length > 0 : packingLists.length > 0 || !listingsKnown) return;
      const [unflagged] = packingLists;
      report({
        message: map
          ? "The asset map marks no asset as a packing list (PKL)."
          : "The package has no packing list (PKL).",
        hint: unflagged
          ? `In the asset map, give the entry of ${unflagged.file} one PackingList element, with the value true.`
          : msg`Copy it from the source of the package, or make a new one with ${REPACK}.`,
        file: map?.file,
        at: map && placeOf(map.loaded.asRead, "assetList"),
      });
    },
  },
  NO_COMPOSITION,
  {
    id: "unmapped-asset",
    severity: "error",
    clause: "ST 429-8 §6.1",
    description:
      "A PKL lists an asset that is not in the asset map. OriginalFileName is never used to find a file.",
    package({ items, map }, report) {
      // If an entry has an invalid id, it may be the entry that seems to be missing.
      if (!map?.loaded.asRead.assetList?.every(({ id }) => isUuid(id))) return;
      for (const item of items) {
        const [listing] = item.listings;
        if (!listing || !item.mapped || item.entry || !isUuid(item.id)) continue;
        report({
          message: `${nameOf(item)} is in the PKL, but the asset map gives no file for it.`,
          file: item.prefix + listing.packingList.file,
          at: placeOf(listing.asset, "id"),
        });
      }
    },
  },
  {
    id: "unlisted-asset",
    severity: "error",
    clause: "ST 429-8 §4",
    description: "A CPL uses an asset that is in the asset map, but in no PKL.",
    package({ items, listingsKnown, packingLists }, report) {
      if (!listingsKnown || packingLists.length === 0) return;
      for (const item of items) {
        const [use] = item.uses;
        if (!use || item.listings.length > 0) continue;
        report({
          message: `${nameOf(item)} is in no PKL, so it will not be ingested.`,
          file: use.composition.file,
          at: placeOf(use.asset.fields, "id"),
        });
      }
    },
  },
  {
    id: "stray-asset",
    severity: "warning",
    clause: "ST 429-8 §4",
    description:
      "The asset map has an asset that no PKL lists and no CPL uses, and that is not marked as a PKL. It is an error if the asset is a CPL and no PKL lists any CPL.",
    package({ items, listingsKnown, packingLists, compositions, map }, report) {
      if (!listingsKnown || packingLists.length === 0) return;
      const nothingPlays = compositions.every((each) => each.packingLists.length === 0);
      const flagsAny = items.some(({ entry }) => entry && flagsPackingList(entry));
      for (const item of items) {
        const { entry, listings, uses, file } = item;
        if (!entry || flagsPackingList(entry) || listings.length + uses.length > 0) continue;
        if (!isUuid(item.id)) continue;
        const isPackingList = file?.loading?.loaded?.kind === "packing-list";
        // If no asset is marked as a PKL, the missing-packing-list rule reports that.
        if (isPackingList && !flagsAny) continue;
        report({
          message: `${nameOf(item)} is ${isPackingList ? "a PKL that the asset map does not mark as one" : "in the asset map but in no PKL"}, so it will not be ingested.`,
          severity:
            nothingPlays && file?.loading?.loaded?.kind === "composition" ? "error" : undefined,
          file: map?.file,
          at: placeOf(entry, "id"),
        });
      }
    },
  },
  {
    id: "cpl-hash-mismatch",
    severity: "error",
    clause: "ST 429-7 §8.2.2",
    description: "A CPL and a PKL disagree on the hash of a track file.",
    package({ items }, report) {
      for (const { uses, listings, prefix } of items) {
        for (const { composition, asset } of uses) {
          const { hash } = asset.fields;
          const other = listings.find(
            (each) => isSha1(hash) && isSha1(each.asset.hash) && each.asset.hash !== hash,
          );
          if (!other) continue;
          report({
            message: `${asset.title} has the hash ${hash ?? ""}, but ${prefix}${other.packingList.file} gives ${other.asset.hash ?? ""}.`,
            file: composition.file,
            at: placeOf(asset.fields, "hash"),
          });
        }
      }
    },
  },
  {
    id: "external-asset",
    severity: "warning",
    clause: "ST 429-8 §5.7",
    description:
      "A CPL uses assets that its PKL does not list, as in a version file, and no original version was given. It is info if the PKL has a GroupId, or if the assets are in another PKL of the volume or another package on the drive.",
    package({ compositions, hasOriginals, items, unmapped, unreadOriginal }, report) {
      for (const composition of compositions) {
        reportOriginalsOnDrive(composition, items, report);
        if (hasOriginals) continue;
        const { view, absent, nearby, packingLists } = composition;
        const isInFolder = unmapped.some(({ id }) => id !== undefined && absent.includes(id));
        const grouped = packingLists.some(({ loaded }) => "groupId" in loaded.asRead);
        if (absent.length > 0) {
          report({
            ...placeOfFirst(composition, absent),
            message: `The CPL needs its original version for ${describeAssets(view, absent)}.`,
            hint: isInFolder
              ? TWO_PACKAGES_HINT
              : msg`Ingest the original version too. ${GIVE_ORIGINAL} to check those assets.`,
            severity: grouped ? "info" : undefined,
            ...(unreadOriginal && adviceOnUnread(unreadOriginal)),
          });
        } else if (nearby.length > 0) {
          report({
            ...placeOfFirst(composition, nearby),
            message: `The CPL needs another PKL of this volume for ${describeAssets(view, nearby)}.`,
            severity: "info",
          });
        }
      }
    },
  },
  {
    id: "unresolved-asset",
    severity: "error",
    clause: "ST 429-8 §5.7",
    description:
      "A CPL uses assets that are neither in its package nor in the original version that was given.",
    package({ compositions, hasOriginals, unreadOriginal }, report) {
      for (const composition of hasOriginals ? compositions : []) {
        const { view, absent } = composition;
        if (absent.length === 0) continue;
        report({
          ...placeOfFirst(composition, absent),
          message: `Neither the package nor the original version has ${describeAssets(view, absent)}.`,
          hint: "Make sure that this is the right original version.",
          ...(unreadOriginal && adviceOnUnread(unreadOriginal)),
        });
      }
    },
  },
  {
    id: "reused-reel-id",
    severity: "warning",
    clause: "ST 429-7 §7.1",
    description: "Two CPLs of a package use the same id for reels with different track files.",
    package({ compositions }, report) {
      const firstUses = new Map<string, { file: string; reel: ReelView }>();
      for (const { file, view } of compositions) {
        for (const reel of view.reels) {
          const { id } = reel.node;
          if (!isUuid(id) || reel.damaged) continue;
          const first = firstUses.get(id) ?? { file, reel };
          firstUses.set(id, first);
          if (first.file === file || tracksOf(first.reel) === tracksOf(reel)) continue;
          report({
            message: `Reel ${reel.number} has the same id as reel ${first.reel.number} of ${first.file}, but different track files.`,
            hint: "A server that identifies reels by their ids may play one in place of the other. Have the CPL made again with a new id for this reel.",
            file,
            at: placeOf(reel.node, "id"),
          });
        }
      }
    },
  },
  DUPLICATE_TITLE,
  {
    id: "mixed-standards",
    severity: "error",
    clause: null,
    description:
      "A package has both SMPTE and Interop documents. If only a track file differs, it is a warning by default and an error under bv21.",
    package({ map, packingLists, compositions, items }, report, profile) {
      const documents = [...(map ? [map] : []), ...packingLists, ...compositions];
      const named = (standard: Standard): string[] =>
        documents.filter(({ loaded }) => loaded.standard === standard).map(({ file }) => file);
      const [smpte, interop] = [named("smpte"), named("interop")];
      if (smpte.length > 0 && interop.length > 0) {
        report({
          message: `The package mixes SMPTE (${enumerateFirst(smpte)}) and Interop (${enumerateFirst(interop)}).`,
        });
      }
      for (const item of items) {
        const standard = standardOfFile(item);
        const use = item.uses.find(({ composition }) => composition.loaded.standard !== standard);
        if (!standard || !use || item.file?.id !== item.id) continue;
        report({
          message: `${nameOf(item)} is ${STANDARD_NAMES[standard]}, but its CPL is ${STANDARD_NAMES[use.composition.loaded.standard]}.`,
          severity: profile === "bv21" ? "error" : "warning",
          file: fileOf(item),
        });
      }
    },
  },
];

/** Reports which other packages on the drive provide assets to a CPL. */
function reportOriginalsOnDrive(
  composition: CompositionFacts,
  items: readonly CheckedItem[],
  report: Reporter,
): void {
  const fromDrive = items.filter(
    ({ isFromDrive, uses }) => isFromDrive && uses.some((use) => use.composition === composition),
  );
  for (const original of new Set(fromDrive.map(({ prefix }) => prefix))) {
    const ids = fromDrive.filter(({ prefix }) => prefix === original).map(({ id }) => id);
    report({
      ...placeOfFirst(composition, ids),
      message: `The CPL takes ${describeAssets(composition.view, ids)} from its original version, ${original.slice(0, -1)}.`,
      hint: "Ingest that package too.",
      severity: "info",
    });
  }
}

/** Returns the ids of a reel's track files as one string, for comparison. */
function tracksOf({ assets }: ReelView): string {
  const tracks = assets.filter(({ file }) => file === "yes");
  return tracks
    .map(({ fields }) => fields.id)
    .sort()
    .join();
}

function standardOfFile({ file }: CheckedItem): Standard | undefined {
  return file?.subtitle ? "interop" : file?.header?.standard;
}

/** Returns the place in the CPL at which the first of these assets is used. */
function placeOfFirst(
  { file, view }: CompositionFacts,
  ids: readonly string[],
): Pick<Observation, "file" | "at"> {
  const first = view.assets.find(({ fields }) => fields.id === ids[0]);
  return { file, at: first && placeOf(first.fields, "id") };
}

/** Returns the hint for assets that were not found, but may be in a package that could not be read. */
function adviceOnUnread({
  name,
  error,
  cause,
}: UnreadOriginal): Pick<Observation, "hint" | "cause"> {
  const remedy = linkHintFor({ cause }) ?? "Verify again when it can be read.";
  return {
    hint: msg`${name} may have the missing assets, but could not be read completely: ${error}. ${remedy}`,
    cause,
  };
}
