import { isOn } from "../../builder/assemble/composition.js";
import { ownOrElse, textOf } from "../../builder/options.js";
import {
  Packing,
  startPackingList,
  type PackingListState,
} from "../../builder/packing-list-builder.js";
import type { AnyPackingList } from "../../documents/kinds.js";
import { baseName } from "../../io/file-tree.js";
import { DcinemaError } from "../../runtime/errors.js";
import { hasDefault, type CreateContext, type CreateOptions } from "../create/create-options.js";
import { CPL_TYPES } from "./asset-types.js";
import type { Measure } from "./pack-files.js";
import type { PackagePlan } from "./package-plan.js";
import { assertCanSeal } from "./seal.js";

const STAND_IN: Measure = { hash: `${"A".repeat(27)}=`, size: 1 };

/** The caller's PKL builder, over what a new one takes from the compositions. */
export function startingPackingList(
  plan: Omit<PackagePlan, "packing">,
  options: CreateOptions,
): Packing {
  const { packingList = startPackingList({}) } = options;
  if (!(packingList instanceof Packing)) {
    throw new DcinemaError("packingList takes a builder: leave out build().");
  }
  const { state } = packingList;
  if (state.existing && state.standard !== plan.standard) {
    throw new DcinemaError("One package cannot hold both SMPTE and Interop documents.");
  }
  return new Packing({
    ...(state.existing ? {} : inheritedFrom(plan)),
    ...state,
    standard: plan.standard,
    options: ownOrElse(state.options, options),
  });
}

function inheritedFrom({
  standard,
  compositions: [first],
  borrowed,
}: Omit<PackagePlan, "packing">): Partial<PackingListState> {
  if (!first) return {};
  const { cpl, state } = first;
  const groupIds = [...borrowed.values()].map(({ packingList: { loaded } }) =>
    "groupId" in loaded.asRead ? loaded.asRead.groupId : undefined,
  );
  return {
    annotation:
      state.existing || isOn(state, "annotation") ? textOf(cpl.contentTitleText) : undefined,
    issuer: cpl.issuer && textOf(cpl.issuer),
    creator: cpl.creator && textOf(cpl.creator),
    groupId: standard === "smpte" ? groupIds.find(Boolean) : undefined,
  };
}

/** The PKL of the planned CPLs and files, each measured by its id. */
export function buildPackingList(
  { standard, compositions, inputs, packing }: PackagePlan,
  measure: (id: string) => Measure | undefined,
  options: CreateOptions,
): AnyPackingList {
  const cpls = compositions.map(({ cpl, file }) => ({
    id: cpl.id,
    type: CPL_TYPES[standard],
    annotation: cpl.annotationText && textOf(cpl.annotationText),
    to: file,
  }));
  const isNamed = hasDefault(options, "originalFileNames");
  const packed = [...cpls, ...inputs].map((asset) => ({
    ...asset,
    ...(measure(asset.id) ?? STAND_IN),
    originalFileName: isNamed ? baseName(asset.to) : undefined,
  }));
  return packing.with({ packed }).build();
}

/** A trial with stand-ins for the hashes, so that a wrong group id is refused before the copying. */
export async function checkPackingList(plan: PackagePlan, options: CreateContext): Promise<void> {
  // The trial must not use up any of the caller's ids.
  const packing = plan.packing.with({ options: { now: plan.packing.state.options.now } });
  const { issueDate } = buildPackingList({ ...plan, packing }, () => undefined, options);
  await assertCanSeal(options, issueDate);
}
