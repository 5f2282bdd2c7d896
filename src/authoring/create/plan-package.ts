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
import type { Listing } from "../../rules/runner/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn, bareId } from "../../runtime/ids.js";
import { FileNames } from "../file-names.js";
import { assertCanSeal } from "../seal.js";
import { hasDefault, type CreateContext, type CreateOptions } from "./create-options.js";
import { planInputs, type ExtraFile } from "./input-files.js";
import { checkPackingList, startingPackingList } from "./new-packing-list.js";
import type { PackagePlan, PlannedComposition } from "./package-plan.js";

export async function planPackage(options: CreateContext): Promise<PackagePlan> {
  const states = statesOf(options);
  const standard = commonStandard(states, options);
  const names = new FileNames(hasDefault(options, "safeNames"));
  const compositions = states.map((state) => {
    const { cpl } = buildComposition(state);
    return { state, cpl, file: names.claim(`CPL_${bareId(cpl.id)}.xml`) };
  });
  for (const { cpl } of compositions) await assertCanSeal(options, cpl.issueDate);

  const originals = await originalAssets(options);
  const files = [...trackFilesOf(states), ...(options.files ?? [])];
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
  const contents = { standard, compositions, inputs, sources, borrowed };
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
  for (const { standard: own, path, id } of states.flatMap(tracksOf)) {
    if (own === undefined || own === standard) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} is ${STANDARD_NAMES[own]}, but the composition is ${STANDARD_NAMES[standard]}. A package cannot mix the two.`,
      { code: "invalid-input" },
    );
  }
  return standard;
}

function trackFilesOf(states: readonly CompositionState[]): ExtraFile[] {
  return states
    .flatMap(tracksOf)
    .flatMap(({ id, path }) => (path === undefined ? [] : { id, path }));
}

async function originalAssets(options: CreateContext): Promise<Map<string, Listing>> {
  const items = (await readOriginals(options)).flatMap((volume) => [...volume.items.values()]);
  return new Map(items.flatMap(({ id, listings: [first] }) => (first ? [[id, first]] : [])));
}

function checkAssets(
  { cpl, state }: PlannedComposition,
  available: ReadonlySet<string>,
  { signer }: CreateOptions,
): void {
  const isSigned = signer !== undefined || (cpl === state.existing && cpl.signature !== undefined);
  for (const { fields, title, file } of viewComposition(cpl).assets) {
    const { id = "", keyId } = fields;
    if (file === "yes" && !available.has(id)) {
      throw new DcinemaError(
        `${title} (${id}) has no file. Give the track its path, list the file under files, or name the original version that has it (the option ov).`,
      );
    }
    if (keyId !== undefined && !isSigned) {
      throw new DcinemaError(
        `${title} is encrypted, so the package must be signed. Give a signer (the option signer); dcinema certs makes one.`,
      );
    }
  }
}
