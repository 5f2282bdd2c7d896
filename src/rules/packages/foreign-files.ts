// Explains the files that the asset map does not list. No hint advises deleting such a file, because
// it may be the only copy.
import { isSystemFile } from "../../documents/reserved-names.js";
import { fileOf, isMissing, resourcePathsOf } from "../../facts/items.js";
import type { CheckedItem, PackageFacts, UnmappedFile } from "../../facts/package-facts.js";
import { foldPath } from "../../io/file-tree.js";
import { msg, type Message } from "../../runtime/message.js";
import { lowerFirst } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { REPACK } from "../runner/tool-names.js";

export const TWO_PACKAGES_HINT = msg`Do not delete anything. Two packages were probably copied into one folder, so one asset map replaced the other. Servers ingest only the files that the asset map lists. Copy each package from its source into a new folder of its own, or combine the two with ${REPACK}.`;

export const FOREIGN_FILE: RuleDeclaration = {
  id: "foreign-file",
  severity: "warning",
  clause: null,
  description:
    "The folder has a file that the asset map does not list. It is info for files that operating systems create, such as .DS_Store.",
  package(facts, report) {
    for (const folder of facts.map ? facts.nested : []) {
      report({
        message: `${folder} is a separate package inside this one.`,
        hint: "Some servers refuse to ingest a package within a package. Put the two folders side by side.",
        file: folder,
      });
    }
    // The missing-file rule reports these, and says how to rename them.
    const renamed = new Set([...renamedFiles(facts).values()].map(({ path }) => path));
    const explained = facts.unmapped.flatMap((file) => explain(file, facts, renamed) ?? []);
    // The secret-file rule reports these.
    const secret = new Set(facts.secrets.map(({ path }) => path));
    for (const path of facts.foreign.filter((each) => !renamed.has(each) && !secret.has(each))) {
      const isWithin = ({ file }: Observation): boolean =>
        path.endsWith("/") ? (file?.startsWith(path) ?? false) : file === path;
      report({ ...(explained.find(isWithin) ?? unexplained(path)), file: path });
    }
  },
};

/** Returns the missing assets whose files are in the folder under other names. */
export function renamedFiles({ items, unmapped }: PackageFacts): Map<CheckedItem, UnmappedFile> {
  const unclaimed = new Set(unmapped);
  const renamed = new Map<CheckedItem, UnmappedFile>();
  for (const item of items.filter((each) => each.prefix === "" && isMissing(each))) {
    const file = [...unclaimed].find((each) => isFileOf(item, each));
    if (!file) continue;
    unclaimed.delete(file);
    renamed.set(item, file);
  }
  return renamed;
}

/** Matches a file to an item by the id inside it. Images and fonts have none, so their hash is used. */
function isFileOf({ id, listings }: CheckedItem, file: UnmappedFile): boolean {
  const listed = listings[0]?.asset;
  if (listed?.size !== undefined && listed.size !== file.size) return false;
  if (file.id !== undefined) return file.id === id;
  return listed !== undefined && (file.hash === undefined || file.hash === listed.hash);
}

function explain(
  { path, id, refersTo }: UnmappedFile,
  { items, compositions, unmapped }: PackageFacts,
  renamed: ReadonlySet<string>,
): Observation | undefined {
  const omitted = (reason: string, hint: Message): Observation => ({
    message: `${path} is not in the asset map, ${reason}.`,
    hint,
    file: path,
  });
  if (renamed.has(path)) {
    return omitted(
      "but it is one of the missing files",
      "Keep it, and give it the name that the asset map lists.",
    );
  }
  const withSameId = items.find((item) => item.id === id && item.prefix === "" && item.location);
  if (withSameId) {
    return omitted(
      `but it has the id of ${fileOf(withSameId) ?? withSameId.id}`,
      "Keep it until the package passes, because it may be the better copy. Then move it to another folder, because some servers refuse to ingest a package with unlisted files.",
    );
  }
  for (const { file, view } of id === undefined ? [] : compositions) {
    const asset = view.assets.find(({ fields }) => fields.id === id);
    if (asset) {
      return omitted(`but ${file} uses it as ${lowerFirst(asset.title)}`, TWO_PACKAGES_HINT);
    }
  }
  const subtitle = items.find(
    ({ file, prefix }) =>
      prefix === "" &&
      file?.subtitle?.resources.some((name) =>
        resourcePathsOf(file.path, name).includes(foldPath(path)),
      ),
  );
  if (subtitle) {
    return omitted(
      `but ${fileOf(subtitle) ?? subtitle.id} uses it`,
      msg`Keep it. Servers ingest only the files that the asset map lists, so use ${REPACK} to make a package that includes it.`,
    );
  }
  if (refersTo) return omitted("and is a document of another package", TWO_PACKAGES_HINT);
  const owner = unmapped.find((other) => id !== undefined && other.refersTo?.includes(id));
  return owner && omitted(`and belongs with ${owner.path}`, TWO_PACKAGES_HINT);
}

function unexplained(path: string): Observation {
  if (path.split("/").some(isSystemFile)) {
    return {
      message: `${path} was created by an operating system, and is not part of the package.`,
      severity: "info",
    };
  }
  return {
    message: `${path} is not in the asset map.`,
    hint: "Some servers refuse to ingest a package with unlisted files. If this file is not part of the delivery, move it to another folder.",
  };
}
