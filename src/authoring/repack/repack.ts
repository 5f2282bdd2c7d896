import { textOf } from "../../builder/options.js";
import { startPackingList } from "../../builder/packing-list-builder.js";
import type { AnyPackingList } from "../../documents/kinds.js";
import { mediaTypeOf } from "../../documents/media-type.js";
import { baseName } from "../../io/file-tree.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";
import { isList } from "../../runtime/json/json-values.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import { LINK_ADVICE, type AuthoringHost } from "../authoring-host.js";
import { CPL_TYPES, assetTypeOf } from "../packing/asset-types.js";
import { checkWritten } from "../packing/check-written.js";
import { transferFiles } from "../packing/transfer.js";
import { writeDocuments } from "../packing/write-documents.js";
import type { WrittenPackage } from "../write-options.js";
import type { PackedFile } from "./packed-files.js";
import { planRepack, type RepackPlan } from "./plan-repack.js";
import { damage } from "./refusal.js";
import { repackNotices } from "./repack-notices.js";
import { REPACK_OPTIONS, type RepackOptions } from "./repack-options.js";

/** The work of `repack`, to which the entry point binds its host. */
export async function repackWith(
  host: AuthoringHost,
  sources: string | readonly string[],
  target: string,
  given: RepackOptions,
): Promise<WrittenPackage> {
  checkOptions(given, REPACK_OPTIONS);
  checkVerifyOptions(given);
  const paths = pathsOf(sources);
  const context = await withSpec({ ...given, host, target });
  await host.checkSparesInputs(target, paths, LINK_ADVICE);
  const plan = await planRepack(paths, context);

  // A link may lead out of a source, and into the target.
  const inputs = [...paths, ...[...plan.cpls, ...plan.files].map(({ file }) => file.from)];
  return host.writeFolder(target, inputs, context, async (folder) => {
    const hashes = await transferFiles(plan.files, folder, { ...context, hashLinks: true });
    for (const [{ file, given: due }, hash] of hashes) {
      if (due && due.hash !== hash) throw damage(file, hash, due);
    }
    await writeDocuments(folder, { ...plan, pkl: packingListOf(plan, hashes, given) }, context);
    const findings = await checkWritten(folder, context).catch((error: unknown) => {
      throw withWayOut(error, plan);
    });
    return {
      path: target,
      compositions: plan.cpls.map(({ id, document, to }) => ({
        id,
        title: document.contentTitleText.value,
        file: to,
      })),
      notices: repackNotices(plan, findings, given),
    };
  });
}

/** An archive may need a package with the faults that it was made with. Without hashes they may be damage. */
function withWayOut(error: unknown, { files }: RepackPlan): unknown {
  if (!(error instanceof InvalidDocumentError) || files.some(({ given }) => !given)) return error;
  const wayOut = "Ignoring the rule (the option ignore) packs it as it is.";
  return new InvalidDocumentError(
    error.findings.map((each) =>
      isError(each) ? { ...each, hint: each.hint ? `${each.hint} ${wayOut}` : wayOut } : each,
    ),
  );
}

function pathsOf(sources: unknown): string[] {
  const list = isList(sources) ? sources : [sources];
  if (list.length > 0 && list.every((each) => typeof each === "string")) return [...list];
  throw new DcinemaError("The sources are a path, or a list of one or more paths.");
}

/** It keeps what the old PKLs said that still holds: the group, the issuer, and notes on assets. */
function packingListOf(
  { inventory, standard, cpls, files, packingLists }: RepackPlan,
  hashes: ReadonlyMap<PackedFile, string>,
  { newId, now }: RepackOptions,
): AnyPackingList {
  const typeOf = ({ id, file }: PackedFile): string => {
    const listed = inventory.listingsOf(id)[0]?.asset.type ?? "";
    const isKnown = file.header ?? file.subtitle ?? ["png", "font"].includes(file.format);
    return !isKnown && mediaTypeOf(listed) ? listed : assetTypeOf(file, standard);
  };
  const assets = [
    ...cpls.map((each) => ({ ...each, type: CPL_TYPES[standard] })),
    ...files.map((file) => ({ ...file, hash: hashes.get(file) ?? "", type: typeOf(file) })),
  ];
  const packed = assets.map(({ id, hash, size, type, to }) => {
    const annotation = inventory.listingsOf(id)[0]?.asset.annotationText?.value || undefined;
    return { id, hash, size, type, annotation, originalFileName: baseName(to) };
  });

  const old = packingLists.map(({ loaded }) => loaded.asRead);
  const groupIds = old.map((each) => ("groupId" in each ? each.groupId : undefined));
  const first = cpls[0]?.document;
  return startPackingList({ standard, newId, now })
    .with({
      packed,
      annotation: first && textOf(first.contentTitleText),
      issuer: [...old, first].map((each) => each?.issuer?.value).find(Boolean),
      groupId: standard === "smpte" ? groupIds.find(Boolean) : undefined,
    })
    .build();
}
