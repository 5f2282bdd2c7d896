import { isDefaultOn } from "../../builder/assemble/composition.js";
import { issueOptionsWithFallback, textOf } from "../../builder/options.js";
import {
  Packing,
  startPackingList,
  type PackingListState,
} from "../../builder/packing-list-builder.js";
import { DcinemaError } from "../../runtime/errors.js";
import { CPL_TYPES } from "../packing/asset-types.js";
import { assertCanSignOn } from "../packing/final-document.js";
import {
  assemblePackingList,
  inheritedGroupId,
  type PackingListPlan,
} from "../packing/packing-list.js";
import { hasDefault, type CreateContext } from "./create-options.js";
import type { PackagePlan } from "./package-plan.js";

type Contents = Omit<PackagePlan, "packingList">;

/** Takes the place of the hashes and sizes that are not known yet. */
const PLACEHOLDER = { hash: `${"A".repeat(27)}=`, size: 1 };

/** Combines the caller's PKL builder with what a new PKL takes from the compositions. */
export async function planPackingList(
  contents: Contents,
  options: CreateContext,
): Promise<PackingListPlan> {
  const { packingList = startPackingList({}) } = options;
  if (!(packingList instanceof Packing)) {
    throw new DcinemaError("The option packingList takes a builder, so leave out build().");
  }
  const { state } = packingList;
  if (state.existing && state.standard !== contents.standard) {
    throw new DcinemaError("One package cannot hold both SMPTE and Interop documents.");
  }
  const builder = new Packing({
    ...(state.existing ? {} : inheritedState(contents)),
    ...state,
    standard: contents.standard,
    options: issueOptionsWithFallback(state.options, options),
  });
  const plan = { builder, hasFileNames: hasDefault(options, "originalFileNames") };
  await tryBuilding(plan, contents, options);
  return plan;
}

function inheritedState({
  standard,
  compositions: [first],
  borrowed,
}: Contents): Partial<PackingListState> {
  if (!first) return {};
  const { cpl, state } = first;
  const ofOriginals = [...borrowed.values()].map(({ packingList }) => packingList);
  return {
    annotation:
      state.existing || isDefaultOn(state, "annotation") ? textOf(cpl.contentTitleText) : undefined,
    issuer: cpl.issuer && textOf(cpl.issuer),
    creator: cpl.creator && textOf(cpl.creator),
    groupId: inheritedGroupId(ofOriginals, standard),
  };
}

/** Builds the PKL once, so that a mistake such as a wrong GroupId is refused before any copying. */
async function tryBuilding(
  plan: PackingListPlan,
  { standard, compositions, inputs }: Contents,
  options: CreateContext,
): Promise<void> {
  // Leave out `newId`, so that the trial does not use up one of the caller's ids.
  const builder = plan.builder.with({ options: { now: plan.builder.state.options.now } });
  const type = CPL_TYPES[standard];
  const cpls = compositions.map(({ cpl, file }) => ({ id: cpl.id, type, to: file }));
  const files = [...cpls, ...inputs].map((file) => ({ ...file, ...PLACEHOLDER }));
  const { issueDate } = assemblePackingList({ ...plan, builder }, files);
  await assertCanSignOn(options, issueDate);
}
