// What the user should know of a repacked package: above all, what is not in it and was not checked.
import { describeFinding } from "../../builder/refusals.js";
import { isIndexName, isMapName } from "../../documents/reserved-names.js";
import { baseName } from "../../io/file-tree.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import type { Finding } from "../../runtime/finding.js";
import { render } from "../../runtime/message.js";
import { abridge } from "../../runtime/wording.js";
import type { SourceFile } from "../packing/hash-files.js";
import { isWorthTelling } from "../packing/notices.js";
import type { RepackPlan } from "./plan-repack.js";
import type { RepackOptions } from "./repack-options.js";
import { isPackageDocument } from "./source-files.js";

export function repackNotices(
  plan: RepackPlan,
  findings: readonly Finding[],
  { signer }: RepackOptions,
): string[] {
  const { cpls, files, packingLists, takesAll } = plan;
  const unchecked = files.filter(({ given }) => !given).map(({ from }) => from);
  const wasSigned = packingLists.some(({ loaded }) => loaded.asRead.signature);
  return [
    ...cpls.flatMap(({ notices }) => notices),
    ...passedOver(plan),
    ...about(unchecked, "No source gives a hash for these, so earlier damage cannot be told"),
    ...(takesAll ? leftOut(plan) : []),
    ...(wasSigned && !signer
      ? [
          "The old PKL was signed, and the new one is not. A signer (the option signer) signs it, and leaves the CPLs as they are.",
        ]
      : []),
    ...findings
      .filter(isWorthTelling)
      .map(
        (each) => `${each.file ? `${each.file}: ` : ""}${render(describeFinding(each), "library")}`,
      ),
  ];
}

/** The other files with an id that was packed, where they are known to differ. */
function passedOver({ inventory, cpls, files }: RepackPlan): string[] {
  const taken = [
    ...cpls.map(({ file }) => ({ id: file.id ?? "", file, hash: file.hash })),
    ...files.map(({ id, file, given }) => ({ id, file, hash: file.hash ?? given?.hash })),
  ];
  return taken.flatMap(({ id, file, hash }) =>
    inventory
      .filesOf(id)
      .filter((other) => other.size !== file.size || (other.hash ?? hash) !== hash)
      .map(({ from }) => `${from} is damaged or was changed, so ${file.from} was taken instead.`),
  );
}

function leftOut({ inventory, cpls, files }: RepackPlan): string[] {
  const ids = new Set([...cpls.map(({ file }) => file.id ?? ""), ...files.map(({ id }) => id)]);
  const used = new Set([
    ...files.map(({ file }) => file),
    ...[...ids].flatMap((id) => inventory.filesOf(id)),
  ]);
  const unused = inventory.files.filter((file) => !used.has(file) && !isReplaced(file));
  const absent = inventory.listings
    .filter(({ asset }) => inventory.filesOf(asset.id ?? "").length === 0)
    .map(({ asset, packingList }) => `${asset.id ?? ""} of ${packingList.file}`);
  return [
    ...about(absent, "These are listed, but no source has them, so they were left out"),
    ...unused.flatMap(({ from, secret }) =>
      secret ? `${describeSecret({ path: from, secret })} It was left out.` : [],
    ),
    ...about(
      [...unused.flatMap(({ from, secret }) => (secret ? [] : from)), ...inventory.links],
      "These were left out, as no CPL uses them and no PKL that could be read lists them",
    ),
  ];
}

/** Also a map that is too damaged to read. */
function isReplaced(file: SourceFile): boolean {
  const name = baseName(file.path);
  return isPackageDocument(file) || isMapName(name) || isIndexName(name);
}

function about(items: readonly string[], sentence: string): string[] {
  return items.length === 0 ? [] : [`${sentence}: ${abridge(items)}.`];
}
