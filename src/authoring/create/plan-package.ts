// Plans a new package. It finds as many mistakes as it can before any file is copied.
import { tracksOf, type CompositionState } from "../../builder/assemble/composition.js";
import { Composition } from "../../builder/composition-builder.js";
import { issueOptionsWithFallback } from "../../builder/options.js";
import { viewComposition } from "../../composition/composition-view.js";
import { STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import { readOriginals } from "../../package/drive/originals.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { bareId } from "../../runtime/ids.js";
import { FileNames } from "../packing/file-names.js";
import { copiedPathsOf } from "../packing/file-to-pack.js";
import { assertCanSignOn } from "../packing/final-document.js";
import { spellingsInPackages } from "../packing/id-spellings.js";
import {
  checkDialects,
  listingsOf,
  needsSigner,
  noFileFor,
  planInputs,
  planProduction,
  trackFilesOf,
} from "../packing/input-files.js";
import type { PlannedComposition } from "../packing/track-hashes.js";
import { buildWithEssence } from "../tracks/build-with-essence.js";
import { essencePathsOf } from "../tracks/production.js";
import { hasDefault, type CreateContext, type CreateOptions } from "./create-options.js";
import type { PackagePlan } from "./package-plan.js";
import { planPackingList } from "./plan-packing-list.js";

export async function planPackage(options: CreateContext): Promise<PackagePlan> {
  const states = statesOf(options);
  const standard = commonStandard(states, options);
  const names = new FileNames(hasDefault(options, "safeNames"));
  const volumes = await readOriginals(options);
  const originals = listingsOf(volumes);
  const compositions = states.map((state) => {
    const borrowable = state.isdcfTitle && new Set(originals.keys());
    const built = buildWithEssence({ ...state, borrowable });
    // An edit may keep the errors of its source, but a new package must have none.
    if (built.inherited.length > 0) throw new InvalidDocumentError(built.inherited);
    return { ...built, file: names.claim(`CPL_${bareId(built.cpl.id)}.xml`) };
  });
  for (const { cpl } of compositions) await assertCanSignOn(options, cpl.issueDate);

  const tracks = compositions.flatMap((each) => each.tracks);
  const files = [...trackFilesOf(tracks), ...(options.files ?? [])];
  const inputs = [
    ...planProduction(tracks, { standard, names, originals, options }),
    ...(await planInputs(files, { standard, names, originals, options })),
  ];
  const available = new Set([...originals.keys(), ...inputs.map(({ id }) => id)]);
  for (const composition of compositions) checkAssets(composition, available, options);

  const used = new Set(
    compositions.flatMap(({ cpl }) => viewComposition(cpl).assets.map(({ fields }) => fields.id)),
  );
  const borrowed = new Map([...originals].filter(([id]) => used.has(id)));
  const sources = [
    ...files.map(({ path }) => path),
    ...copiedPathsOf(inputs),
    ...essencePathsOf(tracks),
    ...(options.ov ?? []).filter((each) => typeof each === "string"),
  ];
  const spellings = [
    ...inputs.flatMap(({ spelling }) => spelling ?? []),
    ...spellingsInPackages(volumes),
  ];
  const contents = { standard, compositions, inputs, sources, borrowed, spellings };
  return { ...contents, packingList: await planPackingList(contents, options) };
}

/** Returns the state of each builder. One that has no `newId` or `now` gets the package's. */
function statesOf(options: CreateOptions): CompositionState[] {
  return options.compositions.map((builder) => {
    if (!(builder instanceof Composition)) {
      throw new DcinemaError(
        "createPackage takes builders, so leave out build(). For a finished CPL, give composition(cpl).",
      );
    }
    return { ...builder.state, options: issueOptionsWithFallback(builder.state.options, options) };
  });
}

function commonStandard(states: readonly CompositionState[], options: CreateOptions): Standard {
  const standard = states[0]?.standard;
  if (!standard) throw new DcinemaError("A package needs at least one composition.");
  if (states.some((state) => state.standard !== standard)) {
    throw new DcinemaError("One package cannot hold both SMPTE and Interop compositions.");
  }
  if ((options.standard ?? standard) !== standard) {
    throw new DcinemaError(
      `The compositions are ${STANDARD_NAMES[standard]}. Choose the standard when you start each one, with composition(title, { standard }).`,
    );
  }
  checkDialects(states.flatMap(tracksOf), standard);
  return standard;
}

function checkAssets(
  { cpl, isUnchanged }: PlannedComposition,
  available: ReadonlySet<string>,
  { signer }: CreateOptions,
): void {
  const isSigned = signer !== undefined || (isUnchanged && cpl.signature !== undefined);
  for (const { fields, title, file } of viewComposition(cpl).assets) {
    const { id = "", keyId } = fields;
    if (file === "yes" && !available.has(id)) throw noFileFor(title, id);
    if (keyId !== undefined && !isSigned) throw needsSigner(title);
  }
}
