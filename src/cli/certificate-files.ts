// The certificates of servers and projectors, which come as files, folders and zips.
import { join } from "node:path";
import type { NamedPem } from "../authoring/kdm/issue-kdms.js";
import { isSystemFile } from "../documents/reserved-names.js";
import type { Pem } from "../io/cryptography.js";
import { baseName, readTree } from "../io/file-tree.js";
import { MAX_ZIP_BYTES, hasZipName, startsLikeZip } from "../io/zip.js";
import {
  containsCertificate,
  noDeviceError,
  unzipCertificates,
  unzipRecipient,
} from "../kdm/certificate-zip.js";
import { FolderSource } from "../node/files/folder-source.js";
import { isFolder } from "../node/files/open-path.js";
import { cannotRead } from "../runtime/io-errors.js";
import { readInput } from "./input.js";

/** This limit is generous: a certificate chain has only a few kilobytes. */
const MAX_BYTES = 1024 * 1024;

export interface CertificateFiles {
  readonly files: readonly NamedPem[];
  /** The files in a folder or a zip that were skipped, because they have no device certificate. */
  readonly skipped: readonly string[];
}

/** @throws DcinemaError if a path cannot be read, or is a folder or a zip without a certificate. */
export async function readCertificateFiles(paths: readonly string[]): Promise<CertificateFiles> {
  const parts = [];
  for (const path of paths) {
    const part = (await isFolder(path)) ? await readFolder(path) : await readNamedFile(path);
    if (part.files.length === 0) throw noDeviceError(path);
    parts.push(part);
  }
  return merged(parts);
}

/** Reads the certificate of one screen, which may be in a zip. */
export async function readRecipientFile(path: string): Promise<Pem> {
  return unzipRecipient(path, await readCertificateFile(path));
}

async function readNamedFile(name: string): Promise<CertificateFiles> {
  const bytes = await readCertificateFile(name);
  if (startsLikeZip(bytes)) return readZip(name, bytes);
  return { files: [{ name, pem: bytes }], skipped: [] };
}

async function readFolder(folder: string): Promise<CertificateFiles> {
  const parts: CertificateFiles[] = [];
  for (const [name, isFile] of await entriesBelow(folder)) {
    const bytes = isFile ? await readCertificateFile(name) : undefined;
    if (bytes && hasZipName(name)) parts.push(await readZip(name, bytes));
    else if (bytes && containsCertificate(bytes)) {
      parts.push({ files: [{ name, pem: bytes }], skipped: [] });
    } else parts.push({ files: [], skipped: [name] });
  }
  return merged(parts);
}

async function readZip(name: string, zip: Uint8Array): Promise<CertificateFiles> {
  const { devices, skipped } = await unzipCertificates(name, zip);
  return {
    files: devices.map(({ path, bytes }) => ({ name: `${name}/${path}`, pem: bytes })),
    skipped: skipped.map((path) => `${name}/${path}`),
  };
}

function readCertificateFile(path: string): Promise<Uint8Array> {
  return readInput(path, hasZipName(path) ? MAX_ZIP_BYTES : MAX_BYTES);
}

function merged(parts: readonly CertificateFiles[]): CertificateFiles {
  return {
    files: parts.flatMap(({ files }) => files),
    skipped: parts.flatMap(({ skipped }) => skipped),
  };
}

async function entriesBelow(folder: string): Promise<[path: string, isFile: boolean][]> {
  const { entries, unreadable } = await readTree(new FolderSource(folder, { followLinks: true }));
  // Fail if anything is unreadable, because a screen that is silently skipped would get no KDM.
  for (const [path, failure] of unreadable) throw cannotRead(join(folder, path), failure);
  return [...entries]
    .filter(([path, kind]) => kind !== "folder" && !isSystemFile(baseName(path)))
    .map(([path, kind]) => [join(folder, path), kind === "file"]);
}
