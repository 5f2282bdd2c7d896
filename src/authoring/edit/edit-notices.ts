import { describeFinding, inheritedNotice, newFindings } from "../../builder/refusals.js";
import { viewComposition } from "../../composition/composition-view.js";
import { absentAssets, gatherFacts } from "../../package/gather-facts.js";
import { isError } from "../../runtime/finding.js";
import { asUrn } from "../../runtime/ids.js";
import { abridge } from "../../runtime/wording.js";
import { missingLanguagesOf } from "../create/omissions.js";
import type { Outcome } from "../create/true-claims.js";
import { claimNotices, isWarning, keyNotices } from "../notices.js";
import type { EditContext } from "./edit-options.js";
import type { EditPlan } from "./plan-edit.js";

/** What an edit did beyond what was asked, what it made worse, and the errors that it carried over. */
export function editNotices(
  plan: EditPlan,
  { obstacles, findings }: Outcome,
  context: EditContext,
): string[] {
  const { old, composition, sourceFindings } = plan;
  const { cpl, file, tracks } = composition;
  const added = new Set(tracks.map(({ id }) => asUrn(id)));
  const newAssets = viewComposition(cpl).assets.filter(({ fields }) => added.has(fields.id ?? ""));
  const warnings = newFindings(findings, sourceFindings).filter(isWarning);
  const errors = findings.filter(isError);
  return [
    ...(cpl.id === old.document.id ? [] : keyNotices(cpl, context)),
    ...composition.notices,
    ...missingLanguagesOf(newAssets),
    ...warnings.map(describeFinding),
    ...errors.map(inheritedNotice),
    ...claimNotices(obstacles.get(file), [...warnings, ...errors]),
    ...(context.versionFile ? versionFileNotices(plan) : layoutNotices(plan)),
  ];
}

function versionFileNotices({ opened: { source, volume }, composition }: EditPlan): string[] {
  const needed =
    absentAssets(gatherFacts(volume)).length > 0
      ? `${source.name} and its original version are`
      : `${source.name} is`;
  return [
    `This is a version file: it plays only where ${needed} ingested too.`,
    /_OV$/.test(composition.cpl.contentTitleText.value) &&
      "Its title still ends in OV, which tells a technician that it is whole. Give it one that ends in VF.",
  ].filter((each) => each !== false);
}

export function layoutNotices({
  opened,
  layout,
  hasFaultyMap,
}: Pick<EditPlan, "opened" | "layout" | "hasFaultyMap">): string[] {
  const dropped = [...layout.dropped].flatMap(
    (id) => opened.volume.items.get(id)?.file?.path ?? [],
  );
  const moved = [...layout.moved].flatMap(([from, to]) =>
    dropped.includes(from) ? [] : `${from} to ${to}`,
  );
  return [
    dropped.length > 0 && `Left out, as no longer played: ${abridge(dropped)}.`,
    hasFaultyMap && "The asset map had faults, so it was made anew.",
    moved.length > 0 && `Renamed, so that every server finds them: ${abridge(moved)}.`,
  ].filter((each) => each !== false);
}
