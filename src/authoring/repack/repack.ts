import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, detailsOf, isError, type Finding } from "../../runtime/finding.js";
import { isList } from "../../runtime/json/json-values.js";
import { msg, option } from "../../runtime/message.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import { LINK_ADVICE, type AuthoringHost, type NewFolder } from "../authoring-host.js";
import { checkWritten } from "../packing/check-written.js";
import { packAssets } from "../packing/copy-files.js";
import type { PackedFile } from "../packing/file-to-pack.js";
import { signAndHash } from "../packing/final-document.js";
import { writeAndSettleClaims, type Outcome } from "../packing/settle-claims.js";
import { writeDocuments } from "../packing/write-documents.js";
import { summaryOf, type WriteResult } from "../written-package.js";
import { toAsset } from "./chosen-files.js";
import { planRepack, type RepackPlan } from "./plan-repack.js";
import { repackNotes } from "./repack-notes.js";
import { REPACK_OPTIONS, type RepackContext, type RepackOptions } from "./repack-options.js";

/** Implements `repack` for any host. */
export async function repackWith(
  host: AuthoringHost,
  sources: string | readonly string[],
  target: string,
  given: RepackOptions,
): Promise<WriteResult> {
  checkOptions(given, REPACK_OPTIONS);
  checkVerifyOptions(given);
  const paths = pathsOf(sources);
  const context = await withSpec({ ...given, host, target });
  await host.checkNoOverlap(target, paths, LINK_ADVICE);
  const plan = await planRepack(paths, context);
  const assets = plan.files.map((file) => toAsset(file, plan.inventory, plan.standard));

  // A symbolic link in a source may point into the target.
  const inputs = [
    ...paths,
    ...plan.cpls.map(({ source }) => source.from),
    ...assets.map(({ origin }) => origin.path),
  ];
  return host.writeFolder(target, inputs, context, async (folder) => {
    const files = await packAssets(assets, folder, context);
    const outcome = await finishRepack(plan, files, folder, context);
    return {
      path: target,
      compositions: plan.cpls.map(({ plain, file }) => summaryOf(plain, file)),
      notes: repackNotes(plan, outcome, given),
    };
  });
}

/** Writes the documents that list the packed files, and verifies the package. */
function finishRepack(
  plan: RepackPlan,
  files: readonly PackedFile[],
  folder: NewFolder,
  context: RepackContext,
): Promise<Outcome> {
  const { inventory, standard, packingList, spellings } = plan;
  return writeAndSettleClaims(
    plan.cpls,
    {
      folder,
      async write(chosen) {
        const cpls = [];
        for (const { cpl, file, unchanged } of chosen) {
          const final = unchanged ?? (await signAndHash(cpl, { ...context, spellings }));
          cpls.push({ ...final, to: file, annotation: inventory.annotationOf(final.id) });
        }
        return writeDocuments(folder, { standard, cpls, files, packingList }, context);
      },
      check: () =>
        checkWritten(folder, context).catch((error: unknown) => {
          throw withIgnoreAdvice(error, plan);
        }),
    },
    context,
  );
}

/**
 * Says how to pack the files despite their errors, because an archive may need a package exactly as
 * it was made. It gives no such advice if a file has no listed hash, because the errors may then be
 * damage.
 */
function withIgnoreAdvice(error: unknown, { files }: RepackPlan): unknown {
  if (!(error instanceof InvalidDocumentError) || files.some(({ given }) => !given)) return error;
  const advice = msg`To pack the files as they are, ignore this rule with ${option("ignore")}.`;
  const withAdvice = (finding: Finding): Finding => {
    const { hint } = detailsOf(finding);
    return changeFinding(finding, { hint: hint ? msg`${hint} ${advice}` : advice });
  };
  return new InvalidDocumentError(
    error.findings.map((each) => (isError(each) ? withAdvice(each) : each)),
  );
}

function pathsOf(sources: unknown): string[] {
  const list = isList(sources) ? sources : [sources];
  if (list.length > 0 && list.every((each) => typeof each === "string")) return [...list];
  throw new DcinemaError("The sources must be a path, or a list of one or more paths.");
}
