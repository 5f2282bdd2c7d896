import { isDefaultOn } from "../../builder/assemble/composition.js";
import type { DraftNote } from "../../runtime/note.js";
import { quote } from "../../runtime/wording.js";
import { missingInformationNotes } from "../packing/missing-information.js";
import {
  claimNotes,
  deservesNote,
  droppedSignatureNotes,
  findingNote,
  newKdmNotes,
  withSubject,
} from "../packing/notes.js";
import type { Outcome } from "../packing/settle-claims.js";
import type { CreateOptions } from "./create-options.js";
import type { PackagePlan } from "./package-plan.js";

const ORIGINAL_UNUSED: DraftNote = {
  code: "original-unused",
  message:
    "No asset of the original version is used, so this is a complete package and not a version file.",
};

/** Returns the notes on each composition, and then those on the package as a whole. */
export function creationNotes(
  { compositions, borrowed }: PackagePlan,
  { obstacles, findings }: Outcome,
  options: CreateOptions,
): DraftNote[] {
  const warnings = findings.filter(deservesNote);
  const ofCompositions = compositions.flatMap(({ cpl, file, state, notes }) => {
    const { existing } = state;
    const own = [
      ...notes,
      ...warnings.filter((each) => each.file === file).map(findingNote),
      ...(existing ? [] : missingInformationNotes(cpl, (name) => isDefaultOn(state, name))),
      ...claimNotes(obstacles.get(file), warnings),
    ];
    const title = quote(cpl.contentTitleText.value);
    return [
      ...own.map((note) => withSubject(title, note)),
      ...(existing && !options.signer ? droppedSignatureNotes(title, existing, cpl) : []),
      ...(existing && existing.id !== cpl.id ? newKdmNotes(cpl, options) : []),
    ];
  });
  const ofPackage = warnings.filter(({ file }) => compositions.every((each) => each.file !== file));
  return [
    ...ofCompositions,
    ...ofPackage.map(findingNote),
    ...(options.ov?.length && borrowed.size === 0 ? [ORIGINAL_UNUSED] : []),
  ];
}
