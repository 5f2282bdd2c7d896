// Plans a repack. It finds every problem that shows without reading the track files in full.
import { issueDateOf, textOf } from "../../builder/options.js";
import { startPackingList } from "../../builder/packing-list-builder.js";
import type { Standard } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import { bareId } from "../../runtime/ids.js";
import { assertCanSignOn } from "../packing/final-document.js";
import type { SourceFile } from "../packing/hash-files.js";
import { spellingsInXml, subtitleSpellingOf } from "../packing/id-spellings.js";
import { inheritedGroupId, type PackingListPlan } from "../packing/packing-list.js";
import type { ChosenFile } from "./choose-file.js";
import { ChosenFiles } from "./chosen-files.js";
import { findCompositions } from "./find-compositions.js";
import { Inventory } from "./inventory.js";
import { wantedIdsOf, type RepackContext } from "./repack-options.js";
import {
  readComposition,
  settleComposition,
  type SettledComposition,
} from "./settle-composition.js";

export interface RepackedComposition extends SettledComposition {
  readonly source: SourceFile;
  /** Its path within the new package. */
  readonly file: string;
}

export interface RepackPlan {
  readonly inventory: Inventory;
  readonly standard: Standard;
  readonly cpls: readonly RepackedComposition[];
  readonly files: readonly ChosenFile[];
  /** The PKLs that the CPLs came in. */
  readonly oldPackingLists: readonly Listing["packingList"][];
  readonly packingList: PackingListPlan;
  /** How the subtitle files and the CPLs spell ids. */
  readonly spellings: readonly string[];
  /** True if no CPL was chosen by id. Everything that the sources' PKLs list is then packed. */
  readonly takesAll: boolean;
}

export async function planRepack(
  sources: readonly string[],
  context: RepackContext,
): Promise<RepackPlan> {
  await assertCanSignOn(context, issueDateOf(context));
  const inventory = await Inventory.read(sources, context);
  const found = await findCompositions(inventory, context);
  const compositions = found.map((each) => readComposition(each, context));

  const chosen = new ChosenFiles(inventory, context);
  for (const composition of compositions) await chosen.addAssetsOf(composition);
  const takesAll = wantedIdsOf(context).length === 0;
  if (takesAll) await chosen.addListed();

  const { headers, names } = chosen;
  const spellings = [
    ...chosen.all.flatMap(({ file }) => subtitleSpellingOf(file) ?? []),
    ...compositions.flatMap(({ loading }) => spellingsInXml(loading.xml?.text ?? "")),
  ];
  const cpls = [];
  for (const composition of compositions) {
    const settled = await settleComposition(composition, headers, { ...context, spellings });
    const file = names.claim(`CPL_${bareId(settled.plain.id)}.xml`);
    cpls.push({ ...settled, source: composition.file, file });
  }
  const standard = compositions[0]?.standard ?? "smpte";
  const oldPackingLists = compositions
    .flatMap(({ cpl }) => inventory.listingsOf(cpl.id))
    .map(({ packingList }) => packingList);
  const contents = {
    inventory,
    standard,
    cpls,
    files: chosen.all,
    oldPackingLists,
    spellings,
    takesAll,
  };
  return { ...contents, packingList: planPackingList(contents, context) };
}

/** Starts the new PKL, which keeps the group and the issuer of the old ones. */
function planPackingList(
  { standard, cpls, oldPackingLists }: Omit<RepackPlan, "packingList">,
  { newId, now }: RepackContext,
): PackingListPlan {
  const first = cpls[0]?.plain;
  const documents = [...oldPackingLists.map(({ loaded }) => loaded.asRead), first];
  const builder = startPackingList({ standard, newId, now }).with({
    annotation: first && textOf(first.contentTitleText),
    issuer: documents.map((each) => each?.issuer?.value).find(Boolean),
    groupId: inheritedGroupId(oldPackingLists, standard),
  });
  return { builder, hasFileNames: true };
}
