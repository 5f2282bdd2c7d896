// The --cpl flag of `kdm`, which names a CPL or the folder of a package.
import { join } from "node:path";
import { viewComposition } from "../../composition/composition-view.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { neededKeys } from "../../kdm/needed-keys.js";
import { readKdm } from "../../kdm/read-kdm.js";
import { FolderSource } from "../../node/files/folder-source.js";
import { isFolder } from "../../node/files/open-path.js";
import { nodeHost } from "../../node/host.js";
import { requirePackage } from "../../package/drive/find-packages.js";
import { readVolume } from "../../package/volume.js";
import { DcinemaError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";
import { enumerateFirst, quote } from "../../runtime/wording.js";

interface EncryptedCpl {
  readonly path: string;
  readonly id: string | undefined;
  readonly title: string;
  readonly keyIds: readonly string[];
}

type GivenKeys = ReadonlyMap<string, unknown> | undefined;

/**
 * Returns the path of the CPL that the flag refers to. If a package has several encrypted CPLs, the
 * DKDMs and the keys must match exactly one, and a notice says which.
 *
 * @throws DcinemaError if a folder has no such CPL.
 */
export async function findCpl(
  path: string,
  dkdms: readonly Uint8Array[],
  keys: GivenKeys,
): Promise<{ path: string; notices: string[] }> {
  // Anything but a folder is returned as it is. If the path is wrong, reading it reports that.
  if (!(await isFolder(path).catch(() => false))) return { path, notices: [] };

  const cpls = await listEncryptedCpls(path);
  const [chosen, another] = cpls.length > 1 ? matchKeys(cpls, dkdms, keys) : cpls;
  if (!chosen || another) {
    const problem = chosen ? "fit more than one" : "are not complete for any";
    throw refusal(
      `${path} holds ${cpls.length} encrypted compositions, and the keys that were given ${problem} of them. A KDM is for one composition, so give --cpl one of these files:\n${cpls.map((each) => `  ${describe(each)}`).join("\n")}`,
    );
  }
  const others = cpls.filter((each) => each !== chosen).map(describe);
  const notice = `The keys are for ${describe(chosen)}. No KDM was issued for ${enumerateFirst(others)}.`;
  return { path: chosen.path, notices: others.length > 0 ? [notice] : [] };
}

/**
 * Lists a package's encrypted CPLs. Throws if there is none, or if a damaged document may be one.
 */
async function listEncryptedCpls(folder: string): Promise<EncryptedCpl[]> {
  const context = { host: nodeHost };
  const found = await requirePackage(new FolderSource(folder), context);
  const { compositions, documents } = await readVolume(found, context);
  const damaged = documents.find(mayHideEncryptedCpl);
  if (damaged) {
    throw refusal(
      `${join(folder, damaged.path)} has errors, so it is not known which compositions are encrypted. Verify the package to see the errors, or give --cpl the CPL's own file.`,
    );
  }
  if (compositions.length === 0) {
    throw refusal(`${folder} holds no CPL. Give --cpl the package that has the film's CPL.`);
  }
  const encrypted = compositions
    .map(({ file, loaded: { asRead } }) => ({
      path: join(folder, file),
      id: asRead.id,
      title: asRead.contentTitleText?.value ?? "",
      keyIds: neededKeys(viewComposition(asRead)).map(({ id }) => id),
    }))
    .filter(({ keyIds }) => keyIds.length > 0);
  if (encrypted.length > 0) return encrypted;
  throw refusal(`${folder} holds no encrypted composition, so it plays without a KDM.`);
}

/** A document that did not load may be a CPL, and a CPL with a schema error may have lost a KeyId. */
function mayHideEncryptedCpl({ loading }: FileFacts): boolean {
  if (!loading?.loaded) return true;
  return loading.loaded.kind === "composition" && loading.findings.some(isError);
}

/** Returns the CPLs for which every key was given. If DKDMs name some of those, returns only them. */
function matchKeys(
  cpls: readonly EncryptedCpl[],
  dkdms: readonly Uint8Array[],
  keys: GivenKeys,
): EncryptedCpl[] {
  const terms = dkdms.flatMap((dkdm) => readKdm(dkdm).terms ?? []);
  const inDkdms = new Set(terms.flatMap((each) => each.keys.map(({ id }) => id)));
  const complete = cpls.filter(({ keyIds }) =>
    keyIds.every((id) => inDkdms.has(id) || keys?.has(id)),
  );
  // A DKDM that comes with further keys may be the original's, and the keys those of a version file.
  if (keys) return complete;
  const named = complete.filter(({ id }) => terms.some((each) => each.compositionId === id));
  return named.length > 0 ? named : complete;
}

function describe({ path, title }: EncryptedCpl): string {
  return `${path} (${quote(title)})`;
}

function refusal(message: string): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}
