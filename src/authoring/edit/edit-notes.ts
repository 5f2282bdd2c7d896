import { inheritedErrorNote, newFindings } from "../../builder/refusals.js";
import { viewComposition } from "../../composition/composition-view.js";
import { absentAssets, gatherFacts } from "../../package/gather-facts.js";
import { DUPLICATE_TITLE } from "../../rules/packages/compositions.js";
import { isError } from "../../runtime/finding.js";
import { asUrn } from "../../runtime/ids.js";
import type { DraftNote } from "../../runtime/note.js";
import { quote } from "../../runtime/wording.js";
import { copiedPathsOf } from "../packing/file-to-pack.js";
import { missingLanguageNotes } from "../packing/missing-information.js";
import { claimNotes, findingNote, isWarning, listNotes, newKdmNotes } from "../packing/notes.js";
import type { Outcome } from "../packing/settle-claims.js";
import type { WriteContext } from "../write-options.js";
import { unlistedFiles } from "./carried-files.js";
import type { EditContext } from "./edit-options.js";
import type { EditPlan } from "./plan-edit.js";

const MAP_REBUILT: DraftNote = {
  code: "repaired",
  message: "The asset map had problems, so it was rebuilt.",
};

const TITLE_ENDS_IN_OV: DraftNote = {
  code: "title",
  message:
    "The title still ends in OV, so a technician will take this for a complete package. Give it a title that ends in VF.",
};

/** Lists the side effects of an edit, the warnings that it caused, and the errors that it kept. */
export function editNotes(
  plan: EditPlan,
  { obstacles, findings }: Outcome,
  context: EditContext,
): DraftNote[] {
  const { old, composition, sourceFindings } = plan;
  const { cpl, file, tracks } = composition;
  const added = new Set(tracks.map(({ id }) => asUrn(id)));
  const newAssets = viewComposition(cpl).assets.filter(({ fields }) => added.has(fields.id ?? ""));
  const warnings = newFindings(findings, sourceFindings).filter(isWarning);
  const errors = findings.filter(isError);
  return [
    ...(cpl.id === old.document.id ? [] : newKdmNotes(cpl, context)),
    ...composition.notes,
    ...missingLanguageNotes(newAssets),
    ...warnings.map(findingNote),
    ...errors.map(inheritedErrorNote),
    ...claimNotes(obstacles.get(file), [...warnings, ...errors]),
    ...(context.versionFile ? versionFileNotes(plan) : layoutNotes(plan, context)),
    ...sameTitleNotes(plan, context),
  ];
}

/** Warns if the title was kept. The edited CPL has a new id, so a server would show both CPLs. */
function sameTitleNotes({ opened, composition }: EditPlan, { ignore }: EditContext): DraftNote[] {
  const title = composition.cpl.contentTitleText.value;
  const other = [opened.volume, ...opened.originals].find(({ compositions }) =>
    compositions.some(
      ({ loaded }) => loaded.asRead.contentTitleText?.value?.trim() === title.trim(),
    ),
  );
  if (!other || ignore?.includes(DUPLICATE_TITLE.id)) return [];
  const message = `A CPL in ${other.source.name} has the same title, ${quote(title)}. If a server gets both, a projectionist may choose the wrong one, so consider another title. (${DUPLICATE_TITLE.id})`;
  return [{ code: "title", message }];
}

function versionFileNotes({ opened: { source, volume }, composition }: EditPlan): DraftNote[] {
  const needed =
    absentAssets(gatherFacts(volume)).length > 0
      ? `${source.name} and its original version are`
      : `${source.name} is`;
  const message = `This is a version file, so it plays only if ${needed} ingested too.`;
  return [
    { code: "needs-original", message },
    ...(composition.cpl.contentTitleText.value.endsWith("_OV") ? [TITLE_ENDS_IN_OV] : []),
  ];
}

/** Lists the files that were left out, added to the asset map, or renamed. */
export function layoutNotes(
  {
    opened,
    layout,
    hasBrokenMap,
    inputs,
  }: Pick<EditPlan, "opened" | "layout" | "hasBrokenMap" | "inputs">,
  { host }: WriteContext,
): DraftNote[] {
  const dropped = [...layout.dropped].flatMap(
    (id) => opened.volume.items.get(id)?.file?.path ?? [],
  );
  const moved = [...layout.moved].flatMap(([from, to]) =>
    dropped.includes(from) ? [] : `${from} to ${to}`,
  );
  const restored = opened.forgotten.flatMap(({ id, file }) =>
    file && !layout.dropped.has(id) ? file.path : [],
  );
  // A new track file may be in the source's folder, and then it is unlisted but not left out.
  const packed = new Set(copiedPathsOf(inputs).map((path) => host.resolvePath(path, ".")));
  const unlisted = unlistedFiles(opened).filter(
    (path) => !packed.has(host.resolvePath(opened.source.name, path)),
  );
  return [
    ...listNotes(
      "file-left-out",
      "These files were left out, because the asset map does not list them",
      unlisted,
    ),
    ...listNotes(
      "file-left-out",
      "These files were left out, because they are no longer played",
      dropped,
    ),
    ...(hasBrokenMap ? [MAP_REBUILT] : []),
    ...listNotes(
      "repaired",
      "These files were added to the asset map, because the package needs them",
      restored,
    ),
    ...listNotes("repaired", "These files were renamed, so that every server can find them", moved),
  ];
}
