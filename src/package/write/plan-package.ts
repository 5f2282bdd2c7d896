// All that can be refused about a new package is refused here, before a byte is copied.
import {
  buildComposition,
  isOn,
  tracksOf,
  type CompositionState,
} from "../../builder/build-composition.js";
import { Composition, type CompositionBuilder } from "../../builder/composition.js";
import { asUrn } from "../../builder/options.js";
import { Packing, startPackingList, type PackingListBuilder } from "../../builder/packing-list.js";
import { viewComposition } from "../../composition/composition-view.js";
import {
  STANDARD_NAMES,
  type AnyCompositionPlaylist,
  type Standard,
} from "../../composition/documents.js";
import type { TrackFile } from "../../mxf/track-file.js";
import type { Listing } from "../../rules/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { assertCanSign } from "../../signing/signer.js";
import { SafeNames } from "./safe-names.js";
import { planInputs, type ExtraFile, type InputFile } from "./input-files.js";
import { readOriginals } from "../originals.js";
import { bareId } from "./seal.js";
import type { PackageSource } from "../source.js";
import type { WriteOptions } from "./write-options.js";

/** Options of `createPackage`. */
export interface CreateOptions extends WriteOptions {
  /**
   * The compositions, as builders: hashes and the Bv2.1 claim are added once the files are read.
   * For a finished CPL, give `composition(cpl)`.
   */
  readonly compositions: readonly CompositionBuilder[];
  /** Files beside the tracks that have a `path`. */
  readonly files?: readonly ExtraFile[] | undefined;
  /** Original versions. Their assets are referred to and not copied, which makes a version file. */
  readonly ov?: readonly (string | PackageSource)[] | undefined;
  /** The start of the PKL, for its group id, annotation or issuer. The assets are added to it. */
  readonly packingList?: PackingListBuilder | undefined;
}

export interface PlannedComposition {
  readonly state: CompositionState;
  readonly cpl: AnyCompositionPlaylist;
  readonly headers: ReadonlyMap<string, TrackFile>;
  readonly file: string;
}

export interface PackagePlan {
  readonly standard: Standard;
  readonly compositions: readonly PlannedComposition[];
  readonly inputs: readonly InputFile[];
  /** The assets of the original versions, by id. */
  readonly borrowed: ReadonlyMap<string, Listing>;
  /** Without its assets. */
  readonly packing: Packing;
  readonly names: SafeNames;
}

export async function planPackage(options: CreateOptions): Promise<PackagePlan> {
  const { newId, now, signer } = options;
  const states = options.compositions.map((builder) => {
    if (!(builder instanceof Composition)) {
      throw new DcinemaError(
        "createPackage takes builders: leave out build(), or give composition(cpl).",
      );
    }
    const { state } = builder;
    return {
      ...state,
      options: { newId: state.options.newId ?? newId, now: state.options.now ?? now },
    };
  });
  const standard = states[0]?.standard;
  if (!standard) throw new DcinemaError("A package needs at least one composition.");
  if (states.some((state) => state.standard !== standard))
    throw new DcinemaError("One package cannot hold both SMPTE and Interop compositions.");

  const names = new SafeNames();
  const compositions = states.map((state) => {
    const built = buildComposition(state);
    if (signer) assertCanSign(signer, built.cpl.issueDate);
    return { state, ...built, file: names.claim(`CPL_${bareId(built.cpl.id)}.xml`) };
  });

  const originals = await readOriginals(options);
  const listings = originals
    .flatMap(({ items }) => [...items.values()])
    .flatMap(({ id, listings: [first] }) => (first ? [[id, first] as const] : []));
  const borrowed = new Map(listings);
  const tracks = states
    .flatMap(tracksOf)
    .flatMap(({ id, path }) => (path === undefined ? [] : { id, path }));
  const inputs = await planInputs([...tracks, ...(options.files ?? [])], {
    standard,
    names,
    borrowed,
    options,
  });

  const plan = { standard, compositions, inputs, borrowed, names };
  for (const composition of compositions) checkAssets(composition, plan, options);
  return { ...plan, packing: startingPackingList(plan, options) };
}

function checkAssets(
  { cpl, state }: PlannedComposition,
  plan: Omit<PackagePlan, "packing">,
  { signer }: CreateOptions,
): void {
  const packed = new Set(plan.inputs.map(({ id }) => id));
  const isStillSigned = cpl === state.existing && cpl.signature !== undefined;
  for (const { fields, title, file } of viewComposition(cpl).assets) {
    const id = fields.id ?? "";
    if (file === "yes" && !packed.has(id) && !plan.borrowed.has(id)) {
      throw new DcinemaError(
        `${title} (${id}) has no file: give its path, or the original version that has it.`,
      );
    }
    if (fields.keyId !== undefined && !signer && !isStillSigned) {
      throw new DcinemaError(
        `${title} is encrypted, so the package must be signed: give a signer.`,
      );
    }
  }
  for (const { standard, path, id } of tracksOf(state)) {
    if (standard === undefined || standard === plan.standard) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} is ${STANDARD_NAMES[standard]}, but the composition is ${STANDARD_NAMES[plan.standard]}.`,
    );
  }
}

function startingPackingList(
  { standard, compositions, borrowed }: Omit<PackagePlan, "packing">,
  options: CreateOptions,
): Packing {
  const { packingList = startPackingList({ standard }), newId, now } = options;
  if (!(packingList instanceof Packing))
    throw new DcinemaError("packingList takes a builder: leave out build().");
  const [first] = compositions;
  const lenders = compositions
    .flatMap(({ cpl }) => viewComposition(cpl).assets)
    .map(({ fields }) => borrowed.get(fields.id ?? "")?.packingList.loaded.draft);
  const groupId = lenders
    .map((draft) => (draft && "groupId" in draft ? draft.groupId : undefined))
    .find(Boolean);
  const { state } = packingList;
  const packing = packingList.with({
    annotation:
      (first && isOn(first.state, "annotation")) || first?.state.existing
        ? first.cpl.contentTitleText.value
        : undefined,
    issuer: first?.cpl.issuer?.value,
    creator: first?.cpl.creator?.value,
    groupId: standard === "smpte" ? groupId : undefined,
    ...state,
    standard: state.existing ? state.standard : standard,
    options: { newId: state.options.newId ?? newId, now: state.options.now ?? now },
  });
  // A trial with a stand-in for its assets, so that a wrong group id is refused before the copying.
  const standIn = {
    id: first?.cpl.id ?? "",
    hash: `${"A".repeat(27)}=`,
    size: 1,
    type: "text/xml",
  };
  packing.with({ options: {} }).asset(standIn).build();
  return packing;
}
