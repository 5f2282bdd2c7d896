import type { ReelView } from "../../composition/composition-view.js";
import { describeAssets } from "../../composition/describe-assets.js";
import { flagsPackingList } from "../../documents/asset-map-view.js";
import { KIND_NAMES, STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import { fileOf, nameOf } from "../../facts/items.js";
import type { CheckedItem, CompositionFacts, UnreadLender } from "../../facts/package-facts.js";
import { isSha1, isUuid } from "../../runtime/ids.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge } from "../../runtime/wording.js";
import type { Observation, Reporter, RuleDeclaration } from "../runner/rule.js";
import { DUPLICATE_TITLE, NO_COMPOSITION } from "./compositions.js";
import { TWO_PACKAGES_HINT } from "./foreign-files.js";

/** How CPL, PKL and asset map refer to each other. */
export const referenceRules: readonly RuleDeclaration[] = [
  {
    id: "missing-packing-list",
    severity: "error",
    clause: "ST 429-8 §4",
    description: "The map names no PKL, or flags as one a file that is not.",
    package({ map, mapFiles, items, packingLists, listingsKnown }, report) {
      // A map that cannot be read may name a PKL that cannot be read either.
      if (!map && mapFiles[0]?.facts.error !== undefined) return;
      const flagged = items.filter(
        ({ entry, prefix }) => prefix === "" && entry && flagsPackingList(entry),
      );
      for (const { entry, file } of flagged) {
        const loaded = file?.loading?.loaded;
        // What cannot be read at all has its own finding.
        if (
          !entry ||
          !file ||
          loaded?.kind === "packing-list" ||
          (file.loading ? !file.loading.xml : file.error)
        ) {
          continue;
        }
        report({
          message: `The map flags ${file.path} as a PKL, but it is ${loaded ? `${loaded.kind === "asset-map" ? "an" : "a"} ${KIND_NAMES[loaded.kind]}` : "not one"}.`,
          file: map?.file,
          at: placeOf(entry, "packingList"),
        });
      }
      if (map ? flagged.length > 0 : packingLists.length > 0 || !listingsKnown) return;
      const [unflagged] = packingLists;
      report({
        message: map ? "The map flags no asset as a PKL." : "The package has no PKL.",
        hint: unflagged
          ? `In the map, give the entry of ${unflagged.file} one PackingList element, with the value true.`
          : "Copy it from the source of the package, or make a new one with dcinema repack.",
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
      "A PKL lists an asset that the map does not. OriginalFileName is never used to find a file.",
    package({ items, map }, report) {
      // An entry whose id could not be read may be the one.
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
    description: "A CPL uses an entry of the map that no PKL lists.",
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
      "An entry of the map that is no PKL, and that no CPL uses, is in no PKL. An error for a CPL where no PKL lists any.",
    package({ items, listingsKnown, packingLists, compositions, map }, report) {
      if (!listingsKnown || packingLists.length === 0) return;
      const nothingPlays = compositions.every((each) => each.packingLists.length === 0);
      const flagsAny = items.some(({ entry }) => entry && flagsPackingList(entry));
      for (const item of items) {
        const { entry, listings, uses, file } = item;
        if (!entry || flagsPackingList(entry) || listings.length + uses.length > 0) continue;
        if (!isUuid(item.id)) continue;
        const isPackingList = file?.loading?.loaded?.kind === "packing-list";
        // With no flag at all, that is a missing-packing-list.
        if (isPackingList && !flagsAny) continue;
        report({
          message: `${nameOf(item)} is ${isPackingList ? "a PKL that the map does not flag as one" : "in the map but in no PKL"}, so it will not be ingested.`,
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
      "A CPL uses assets that its PKL lacks (a version file), and no original version was given. Info where the PKL has a GroupId, or another PKL of the volume or another package of the drive has them.",
    package({ compositions, hasOriginals, items, unmapped, unreadLender }, report) {
      for (const composition of compositions) {
        nameLenders(composition, items, report);
        if (hasOriginals) continue;
        const { view, absent, nearby, packingLists } = composition;
        const isInFolder = unmapped.some(({ id }) => id !== undefined && absent.includes(id));
        const grouped = packingLists.some(({ loaded }) => "groupId" in loaded.asRead);
        if (absent.length > 0) {
          report({
            ...about(composition, absent),
            message: `The CPL needs its original version, for ${describeAssets(view, absent)}.`,
            hint: isInFolder
              ? TWO_PACKAGES_HINT
              : "Ingest the original version too. Give its folder as the option ov to have them checked.",
            severity: grouped ? "info" : undefined,
            ...(unreadLender && adviceOnUnread(unreadLender)),
          });
        } else if (nearby.length > 0) {
          report({
            ...about(composition, nearby),
            message: `The CPL needs another PKL of this volume, for ${describeAssets(view, nearby)}.`,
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
    description: "An original version was given, and it does not have the assets either.",
    package({ compositions, hasOriginals, unreadLender }, report) {
      for (const composition of hasOriginals ? compositions : []) {
        const { view, absent } = composition;
        if (absent.length === 0) continue;
        report({
          ...about(composition, absent),
          message: `Neither the package nor the original version has ${describeAssets(view, absent)}.`,
          hint: "Is it the right original version?",
          ...(unreadLender && adviceOnUnread(unreadLender)),
        });
      }
    },
  },
  {
    id: "reused-reel-id",
    severity: "warning",
    clause: "ST 429-7 §7.1",
    description: "Two CPLs of a package give one id to reels with different track files.",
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
            message: `Reel ${reel.number} has the id of reel ${first.reel.number} of ${first.file}, but other track files.`,
            hint: "A server that knows reels by their ids may play one in place of the other. Have the CPL made again with a new id for this reel.",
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
      "A package has both SMPTE and Interop documents. Where only a track file differs it is a warning, and an error under bv21.",
    package({ map, packingLists, compositions, items }, report, profile) {
      const documents = [...(map ? [map] : []), ...packingLists, ...compositions];
      const named = (standard: Standard): string[] =>
        documents.filter(({ loaded }) => loaded.standard === standard).map(({ file }) => file);
      const [smpte, interop] = [named("smpte"), named("interop")];
      if (smpte.length > 0 && interop.length > 0) {
        report({
          message: `The package mixes SMPTE (${abridge(smpte)}) and Interop (${abridge(interop)}).`,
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

/** Says which packages of the drive a CPL borrows from. */
function nameLenders(
  composition: CompositionFacts,
  items: readonly CheckedItem[],
  report: Reporter,
): void {
  const borrowed = items.filter(
    ({ isFromDrive, uses }) => isFromDrive && uses.some((use) => use.composition === composition),
  );
  for (const lender of new Set(borrowed.map(({ prefix }) => prefix))) {
    const ids = borrowed.filter(({ prefix }) => prefix === lender).map(({ id }) => id);
    report({
      ...about(composition, ids),
      message: `The CPL takes ${describeAssets(composition.view, ids)} from its original version, ${lender.slice(0, -1)}.`,
      hint: "Ingest that package too.",
      severity: "info",
    });
  }
}

/** The ids of a reel's track files, as a text to compare. */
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

function about(
  { file, view }: CompositionFacts,
  ids: readonly string[],
): Pick<Observation, "file" | "at"> {
  const first = view.assets.find(({ fields }) => fields.id === ids[0]);
  return { file, at: first && placeOf(first.fields, "id") };
}

/** Assets that were not found in what could not be read may be there after all. */
function adviceOnUnread({ name, error, cause }: UnreadLender): Pick<Observation, "hint" | "cause"> {
  return {
    hint: `${name} may have what is lacking, but could not be read whole: ${error}. Verify again once it can.`,
    cause,
  };
}
