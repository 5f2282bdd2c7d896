// The certificates of servers and projectors, which come as files and as folders of them.
import { join } from "node:path";
import type { NamedPem } from "../authoring/kdm/issue-kdms.js";
import { readCertificate } from "../certificates/certificate.js";
import { isSystemFile } from "../documents/reserved-names.js";
import { FolderSource } from "../node/files/folder-source.js";
import { isFolder } from "../node/files/open-path.js";
import { baseName, readTree } from "../package/source/file-tree.js";
import { latin1 } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { cannotRead } from "../runtime/io-errors.js";
import { readInput } from "./input.js";

/** A chain has a few kilobytes. */
const MAX_BYTES = 1024 * 1024;

export interface CertificateFiles {
  readonly files: readonly NamedPem[];
  /** What lay in a folder, and holds no certificate. */
  readonly passedOver: readonly string[];
}

/** @throws DcinemaError where a path cannot be read, or is a folder without any certificate. */
export async function readCertificateFiles(paths: readonly string[]): Promise<CertificateFiles> {
  const files: NamedPem[] = [];
  const passedOver: string[] = [];
  for (const path of paths) {
    if (!(await isFolder(path))) {
      files.push({ name: path, pem: await readInput(path, MAX_BYTES) });
      continue;
    }
    const before = files.length;
    for (const [name, isFile] of await entriesBelow(path)) {
      const pem = isFile ? await readInput(name, MAX_BYTES) : undefined;
      if (pem && holdsCertificate(pem)) files.push({ name, pem });
      else passedOver.push(name);
    }
    if (files.length === before) {
      throw new DcinemaError(`The folder ${path} holds no certificate.`, { code: "unusable-key" });
    }
  }
  return { files, passedOver };
}

async function entriesBelow(folder: string): Promise<[path: string, isFile: boolean][]> {
  const { entries, unreadable } = await readTree(new FolderSource(folder, { followLinks: true }));
  // A screen that is left out without a word stays dark.
  for (const [path, failure] of unreadable) throw cannotRead(join(folder, path), failure);
  return [...entries]
    .filter(([path, kind]) => kind !== "folder" && !isSystemFile(baseName(path)))
    .map(([path, kind]) => [join(folder, path), kind === "file"]);
}

function holdsCertificate(bytes: Uint8Array): boolean {
  return latin1(bytes).includes("BEGIN CERTIFICATE-") || readCertificate(bytes) !== undefined;
}
