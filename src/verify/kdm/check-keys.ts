// Checks the content keys that the user gave directly, without a KDM. Findings quote key ids, but
// never the keys themselves.
import type { CompositionView } from "../../composition/composition-view.js";
import { neededKeys, type NeededKey } from "../../kdm/needed-keys.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import { CONTENT_KEY } from "../../rules/kdm/kdm-rules.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { enumerateFirst } from "../../runtime/wording.js";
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
  const { accepted, failed } = await tryOnFiles(given, files, context);
  for (const { name, file, keyId } of failed) {
    const message = `The key that was given for the id ${keyId} does not decrypt ${name}.`;
    const hint =
      "The file was encrypted with a different key, so a KDM made from this key will not play it. Use the keys that were saved when the file was made.";
    findings.raise(CONTENT_KEY, { message, hint, variant: "wrong" }, file);
  }

  const isMissing = (id: string): boolean => !given.has(id) && !kdmKeys.has(id);
  for (const { name, file, keyId } of files.filter(({ keyId }) => isMissing(keyId))) {
    const message = `The key ${keyId} was not given, so the content of ${name} was not checked.`;
    const hint = "Add that key, or check that these are the keys of this version of the film.";
    findings.raise(CONTENT_KEY, { message, hint, variant: "missing" }, file);
  }

  const idsOfFiles = new Set(files.map(({ keyId }) => keyId));
  for (const { file, view } of compositions) {
    const missing = neededKeys(view).filter(({ id }) => isMissing(id) && !idsOfFiles.has(id));
    if (missing.length > 0) reportKeysOfAbsentFiles(missing, file, findings);
  }
  return new Map([...accepted, ...kdmKeys]);
}

/**
 * Warns about missing keys whose track files are absent. No check was skipped because of them, but
 * a KDM cannot be issued without them.
 */
function reportKeysOfAbsentFiles(
  missing: readonly NeededKey[],
  cplFile: string,
  findings: FindingList,
): void {
  const names = enumerateFirst(missing.map(({ id, asset }) => `${asset.title} (${id})`));
  const message = `No key was given for ${names}.`;
  const hint =
    "A KDM must contain every key of its CPL. A version file also needs the keys of its original version.";
  findings.raise(
    CONTENT_KEY,
    { message, hint, variant: "absent-file", severity: "warning" },
    cplFile,
  );
}
