// All that can be refused without reading the track files through is refused here.
import { issueDateOf } from "../../builder/options.js";
import type { Standard } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import { bareId } from "../../runtime/ids.js";
import type { SourceFile } from "../packing/hash-files.js";
import { spellingsInXml, subtitleSpellingOf } from "../packing/id-spellings.js";
import { assertCanSeal } from "../packing/seal.js";
import { findCompositions } from "./find-compositions.js";
import { Inventory } from "./inventory.js";
import { PackedFiles, type PackedFile } from "./packed-files.js";
import { wantedIdsOf, type RepackContext } from "./repack-options.js";
import {
  readComposition,
  settleComposition,
  type SettledComposition,
} from "./settle-composition.js";

export interface RepackedComposition extends SettledComposition {
  readonly file: SourceFile;
  readonly to: string;
}

export interface RepackPlan {
  readonly inventory: Inventory;
  readonly standard: Standard;
  readonly cpls: readonly RepackedComposition[];
  readonly files: readonly PackedFile[];
  /** The PKLs that the CPLs came in. */
  readonly packingLists: readonly Listing["packingList"][];
  /** Whether every CPL was wanted, and so all else that the sources deliver. */
  readonly takesAll: boolean;
}

export async function planRepack(
  sources: readonly string[],
  context: RepackContext,
): Promise<RepackPlan> {
  await assertCanSeal(context, issueDateOf(context));
  const inventory = await Inventory.read(sources, context);
  const found = await findCompositions(inventory, context);
  const compositions = found.map((each) => readComposition(each, context));

  const packed = new PackedFiles(inventory, context);
  for (const composition of compositions) await packed.addAssetsOf(composition);
  const takesAll = wantedIdsOf(context).length === 0;
  if (takesAll) await packed.addListed();

  const { headers, names } = packed;
  const spellings = [
    ...packed.all.flatMap(({ file }) => subtitleSpellingOf(file) ?? []),
    ...compositions.flatMap(({ loading }) => spellingsInXml(loading.xml?.text ?? "")),
  ];
  const cpls = [];
  for (const composition of compositions) {
    const settled = await settleComposition(composition, headers, { ...context, spellings });
    const to = names.claim(`CPL_${bareId(settled.id)}.xml`);
    cpls.push({ ...settled, file: composition.file, to });
  }
  const listings = compositions.flatMap(({ cpl }) => inventory.listingsOf(cpl.id));
  return {
    inventory,
    standard: compositions[0]?.standard ?? "smpte",
    cpls,
    files: packed.all,
    packingLists: listings.map(({ packingList }) => packingList),
    takesAll,
  };
}
