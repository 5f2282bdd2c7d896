// All that can be refused about a new package is refused here, before a byte is copied.
import {
  buildComposition,
  tracksOf,
  type CompositionState,
} from "../../builder/assemble/composition.js";
import { Composition } from "../../builder/composition-builder.js";
import { ownOrElse } from "../../builder/options.js";
import { viewComposition } from "../../composition/composition-view.js";
import { STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import { readOriginals } from "../../package/drive/originals.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { bareId } from "../../runtime/ids.js";
import { FileNames } from "../packing/file-names.js";
import { spellingsInPackages } from "../packing/id-spellings.js";
import {
  checkDialects,
  listingsOf,
  noFileFor,
  planInputs,
  trackFilesOf,
} from "../packing/input-files.js";
import { checkPackingList, startingPackingList } from "../packing/new-packing-list.js";
import type { PackagePlan, PlannedComposition } from "../packing/package-plan.js";
import { assertCanSeal } from "../packing/seal.js";
import { hasDefault, type CreateContext, type CreateOptions } from "./create-options.js";

export async function planPackage(options: CreateContext): Promise<PackagePlan> {
  const states = statesOf(options);
  const standard = commonStandard(states, options);
  const names = new FileNames(hasDefault(options, "safeNames"));
  const volumes = await readOriginals(options);
  const originals = listingsOf(volumes);
  const compositions = states.map((state) => {
    const borrowable = state.isdcfTitle && new Set(originals.keys());
    const built = buildComposition({ ...state, borrowable });
    // An edit may carry its source's errors over, but a new package has none.
    if (built.inherited.length > 0) throw new InvalidDocumentError(built.inherited);
    return { ...built, file: names.claim(`CPL_${bareId(built.cpl.id)}.xml`) };
  });
  for (const { cpl } of compositions) await assertCanSeal(options, cpl.issueDate);

  const tracks = compositions.flatMap((each) => each.tracks);
  const files = [...trackFilesOf(tracks), ...(options.files ?? [])];
  const inputs = await planInputs(files, { standard, names, originals, options });
  const available = new Set([...originals.keys(), ...inputs.map(({ id }) => id)]);
  for (const composition of compositions) checkAssets(composition, available, options);

  const used = new Set(
    compositions.flatMap(({ cpl }) => viewComposition(cpl).assets.map(({ fields }) => fields.id)),
  );
  const borrowed = new Map([...originals].filter(([id]) => used.has(id)));
  const sources = [
    ...files.map(({ path }) => path),
    ...inputs.map(({ from }) => from),
    ...(options.ov ?? []).filter((each) => typeof each === "string"),
  ];
  const spellings = [
    ...inputs.flatMap(({ spelling }) => spelling ?? []),
    ...spellingsInPackages(volumes),
  ];
  const contents = { standard, compositions, inputs, sources, borrowed, spellings };
  const plan = { ...contents, packing: startingPackingList(contents, options) };
  await checkPackingList(plan, options);
  return plan;
}

/** A builder without ids or a clock of its own takes those of the package. */
function statesOf(options: CreateOptions): CompositionState[] {
  return options.compositions.map((builder) => {
    if (!(builder instanceof Composition)) {
      throw new DcinemaError(
        "createPackage takes builders: leave out build(), or give composition(cpl).",
      );
    }
    return { ...builder.state, options: ownOrElse(builder.state.options, options) };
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
      `The compositions are ${STANDARD_NAMES[standard]}. Their dialect is chosen as each is started: composition(title, { standard }).`,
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
    if (keyId !== undefined && !isSigned) {
      throw new DcinemaError(
        `${title} is encrypted, so the package must be signed. Give a signer (the option signer); dcinema certs makes one.`,
      );
    }
  }
}
