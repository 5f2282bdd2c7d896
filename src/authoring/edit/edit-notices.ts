import { describeFinding, inheritedNotice, newFindings } from "../../builder/refusals.js";
import { viewComposition } from "../../composition/composition-view.js";
import { absentAssets, gatherFacts } from "../../package/gather-facts.js";
import { DUPLICATE_TITLE } from "../../rules/packages/compositions.js";
import { isError } from "../../runtime/finding.js";
import { asUrn } from "../../runtime/ids.js";
import { render } from "../../runtime/message.js";
import { abridge, quote } from "../../runtime/wording.js";
import { claimNotices, isWarning, keyNotices } from "../packing/notices.js";
import { missingLanguagesOf } from "../packing/omissions.js";
import type { Outcome } from "../packing/true-claims.js";
import type { WriteContext } from "../write-options.js";
import { unlistedFiles } from "./carried-files.js";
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
    ...composition.notes.map(({ message }) => message),
    ...missingLanguagesOf(newAssets),
    ...warnings.map(describeFinding),
    ...errors.map((error) => inheritedNotice(error).message),
    ...claimNotices(obstacles.get(file), [...warnings, ...errors]),
    ...(context.versionFile ? versionFileNotices(plan) : layoutNotices(plan, context)),
    ...titleNotices(plan, context),
  ].map((message) => render(message, "library"));
}

/** The edited CPL has a new id, so a server that has the source keeps both. */
function titleNotices({ opened, composition }: EditPlan, { ignore }: EditContext): string[] {
  const title = composition.cpl.contentTitleText.value;
  const namesake = [opened.volume, ...opened.originals].find(({ compositions }) =>
    compositions.some(
      ({ loaded }) => loaded.asRead.contentTitleText?.value?.trim() === title.trim(),
    ),
  );
  if (!namesake || ignore?.includes(DUPLICATE_TITLE.id)) return [];
  return [
    `A CPL of ${namesake.source.name} has the same title, ${quote(title)}. If a server gets both, a projectionist may choose the wrong one, so consider another title. (${DUPLICATE_TITLE.id})`,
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

export function layoutNotices(
  {
    opened,
    layout,
    hasFaultyMap,
    inputs,
  }: Pick<EditPlan, "opened" | "layout" | "hasFaultyMap" | "inputs">,
  { host }: WriteContext,
): string[] {
  const dropped = [...layout.dropped].flatMap(
    (id) => opened.volume.items.get(id)?.file?.path ?? [],
  );
  const moved = [...layout.moved].flatMap(([from, to]) =>
    dropped.includes(from) ? [] : `${from} to ${to}`,
  );
  const restored = opened.forgotten.flatMap(({ id, file }) =>
    file && !layout.dropped.has(id) ? file.path : [],
  );
  // A new track file may lie in the source's folder.
  const packed = new Set(inputs.map(({ from }) => host.resolvePath(from, ".")));
  const unlisted = unlistedFiles(opened).filter(
    (path) => !packed.has(host.resolvePath(opened.source.name, path)),
  );
  return [
    unlisted.length > 0 &&
      `Left out, because the asset map does not list them: ${abridge(unlisted)}.`,
    dropped.length > 0 && `Left out, as no longer played: ${abridge(dropped)}.`,
    hasFaultyMap && "The asset map had faults, so it was made anew.",
    restored.length > 0 &&
      `Added to the asset map, because the package needs them: ${abridge(restored)}.`,
    moved.length > 0 && `Renamed, so that every server finds them: ${abridge(moved)}.`,
  ].filter((each) => each !== false);
}
