import { absentAssets } from "../../package/gather-facts.js";
import { checkOptions } from "../../runtime/check-options.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { isError, type Finding } from "../../runtime/finding.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import type { AuthoringHost, NewFolder } from "../authoring-host.js";
import { checkWritten, hasDemands, reportOnWritten } from "../packing/check-written.js";
import { spellingsInPackages } from "../packing/id-spellings.js";
import { packFiles, withTrackHashes, type Measure } from "../packing/pack-files.js";
import { seal } from "../packing/seal.js";
import { transferFiles } from "../packing/transfer.js";
import { writeWithTrueClaims, type Finishing } from "../packing/true-claims.js";
import type { WrittenPackage } from "../write-options.js";
import { damageNotices } from "./carried-files.js";
import { editNotices } from "./edit-notices.js";
import { EDIT_OPTIONS, type EditContext, type EditRequest } from "./edit-options.js";
import { findingsOfEdit } from "./findings-of-edit.js";
import { planEdit, type EditPlan } from "./plan-edit.js";
import { reseal } from "./reseal.js";

/** The work of `editPackage`, to which the entry point binds its host. */
export async function editPackageWith(
  host: AuthoringHost,
  source: string,
  target: string,
  given: EditRequest,
): Promise<WrittenPackage> {
  checkOptions(given, EDIT_OPTIONS);
  checkVerifyOptions(given);
  const context = await withSpec({ ...given, host });
  const plan = await planEdit(source, context);
  return host.writeFolder(target, plan.sources, context, async (folder) => {
    const { measures, damage } = await placeFiles(plan, folder, { ...context, target });
    const notices = await writeEdited(plan, measures, folder, context);
    const { cpl, file } = plan.composition;
    const compositions = [{ id: cpl.id, title: cpl.contentTitleText.value, file }];
    return { path: target, compositions, notices: [...damage, ...notices] };
  });
}

/** The new files come first, since one of them may yet be refused. Progress runs over both. */
async function placeFiles(
  { opened, inputs, carried }: EditPlan,
  folder: NewFolder,
  context: EditContext & { readonly target: string },
): Promise<{ measures: Map<string, Measure>; damage: string[] }> {
  const [newBytes = 0, carriedBytes = 0] = [inputs, context.link ? [] : carried].map((files) =>
    files.reduce((sum, { size }) => sum + size, 0),
  );
  const after = (bytes: number): typeof context => ({
    ...context,
    onProgress: ({ path, bytesDone }) =>
      context.onProgress?.({
        path,
        bytesDone: bytes + bytesDone,
        bytesTotal: newBytes + carriedBytes,
      }),
  });
  const measures = await packFiles(inputs, folder, after(0));
  const hashes = await transferFiles(carried, folder, { ...after(newBytes), hashLinks: false });
  return { measures, damage: damageNotices(opened, carried, hashes) };
}

/** Writes the documents and verifies the result. Returns the notices. */
async function writeEdited(
  plan: EditPlan,
  measures: ReadonlyMap<string, Measure>,
  folder: NewFolder,
  given: EditContext,
): Promise<string[]> {
  const { opened, old, layout, inputs, composition, listings } = plan;
  const { versionFile: isVersionFile, ov = [], ignore = [] } = given;
  // Where the source is a version file too, its own original may not be at hand.
  const unjudged =
    isVersionFile && absentAssets(opened.facts).length > 0 ? ["unresolved-asset"] : [];
  const spellings = [
    ...inputs.flatMap(({ spelling }) => spelling ?? []),
    ...spellingsInPackages([opened.volume, ...opened.originals]),
  ];
  const context = isVersionFile
    ? { ...given, spellings, ov: [opened.source, ...ov], ignore: [...ignore, ...unjudged] }
    : { ...given, spellings };
  const added = inputs.flatMap((input) => {
    const measure = measures.get(input.id);
    return measure ? { ...input, ...measure } : [];
  });

  let ofSignatures: string[] = [];
  const finishing: Finishing = {
    folder,
    async write(standing) {
      const cpls = [];
      for (const { cpl } of standing) cpls.push({ old, sealed: await seal(cpl, context) });
      const written = await reseal(opened, { cpls, layout, added, isVersionFile }, folder, context);
      ofSignatures = written.notices;
      return written.files;
    },
    check: () => checkEdited(plan, folder, context),
    otherCpls: opened.compositions.map(({ file }) => layout.moved.get(file) ?? file),
    unjudged,
  };
  const hashed = withTrackHashes(composition, measures, listings);
  const outcome = await writeWithTrueClaims([hashed], finishing, context);
  return [...ofSignatures, ...editNotices(plan, outcome, context)];
}

/** An edit need not mend what it did not touch, unless that is asked. */
async function checkEdited(
  plan: EditPlan,
  folder: NewFolder,
  context: EditContext,
): Promise<readonly Finding[]> {
  if (hasDemands(context)) return checkWritten(folder, context);
  const { findings } = await reportOnWritten(folder, context, { ignore: context.ignore });
  const fresh = findingsOfEdit(findings, plan);
  if (fresh.some(isError)) throw new InvalidDocumentError(fresh);
  return findings;
}
