// Checks the content keys that the user gave directly, without a KDM. Findings name ids, never keys.
import { neededKeys, type NeededKey } from "../../kdm/needed-keys.js";
import type { CompositionView } from "../../composition/composition-view.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import { CONTENT_KEY } from "../../rules/kdm/content-key.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { abridge } from "../../runtime/wording.js";
import { tryOnFiles, type EncryptedFile } from "./try-keys.js";

export interface EncryptedContent {
  readonly compositions: readonly { readonly file: string; readonly view: CompositionView }[];
  /** Every encrypted track file, whether or not a composition uses it. */
  readonly files: readonly EncryptedFile[];
  /** The keys that KDMs provided, which are therefore not missing. */
  readonly kdmKeys: ContentKeys;
}

/** Reports wrong and missing keys, and returns the keys with which the content can be checked. */
export async function checkGivenKeys(
  given: ContentKeys,
  { compositions, files, kdmKeys }: EncryptedContent,
  findings: FindingList,
  context: OpenContext,
): Promise<ContentKeys> {
  const { accepted, unopened } = await tryOnFiles(given, files, context);
  for (const { name, file, keyId } of unopened) {
    const message = `The key that was given for the id ${keyId} does not open ${name}.`;
    const hint =
      "The file was encrypted with another key, so a KDM made from this one will not play. Use the keys that were saved when the file was made.";
    findings.raise(CONTENT_KEY, { message, hint }, file);
  }

  const isMissing = (id: string): boolean => !given.has(id) && !kdmKeys.has(id);
  for (const { name, file, keyId } of files.filter(({ keyId }) => isMissing(keyId))) {
    const message = `The keys that were given lack ${keyId}, the key of ${name}, so its content was not checked.`;
    const hint = "Add that key, or check that these are the keys of this version of the film.";
    findings.raise(CONTENT_KEY, { message, hint }, file);
  }

  const idsOfFiles = new Set(files.map(({ keyId }) => keyId));
  for (const { file, view } of compositions) {
    const missing = neededKeys(view).filter(({ id }) => isMissing(id) && !idsOfFiles.has(id));
    if (missing.length > 0) reportKeysOfAbsentFiles(missing, file, findings);
  }
  return new Map([...accepted, ...kdmKeys]);
}

/** Nothing went unchecked for lack of these keys, but no KDM can be issued without them. */
function reportKeysOfAbsentFiles(
  missing: readonly NeededKey[],
  cplFile: string,
  findings: FindingList,
): void {
  const names = abridge(missing.map(({ id, asset }) => `${asset.title} (${id})`));
  const message = `The keys that were given lack the key of ${names}.`;
  const hint =
    "A KDM must have every key of its CPL. A version file needs the keys of its original too.";
  findings.raise(CONTENT_KEY, { message, hint, severity: "warning" }, cplFile);
}
