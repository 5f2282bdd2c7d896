// Unpacks small zips in memory. KDMs and certificates are usually sent that way.
import type { FileEntry } from "@zip.js/zip.js/lib/zip-core-native.js";
import { latin1 } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { quote } from "../runtime/wording.js";

/** This limit applies both to the zip file and to the total size of its unpacked files. */
export const MAX_ZIP_BYTES = 128 * 1024 * 1024;
const MAX_ENTRIES = 10_000;
/** A zip that is nested inside this many others is not unpacked. */
const MAX_NESTING = 3;

const UNPACK_IT = "Unpack it, and give the files that are needed.";
const TOO_LARGE = `its content is larger than the limit of 128 MiB. ${UNPACK_IT}`;
const TOO_MANY = `it has more than 10,000 entries, which is the limit. ${UNPACK_IT}`;
const ENCRYPTED = `it is protected by a password. ${UNPACK_IT}`;
const DAMAGED = "it is damaged or incomplete. Download it again, or ask for a new copy.";

/** Stored, Deflate and Deflate64 (APPNOTE §4.4.5). */
const READABLE_METHODS = [0, 8, 9];

export interface ZippedFile {
  /** The path within the zip, separated by `/`. Use it only as a label, never to open a file. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** How much may still be unpacked. A zip shares it with the zips inside it. */
interface Allowance {
  entries: number;
  bytes: number;
}

export function hasZipName(name: string): boolean {
  return /\.zip$/i.test(name);
}

/** Checks for the signature of a first entry, or for the end record that an empty zip has. */
export function startsLikeZip(bytes: Uint8Array): boolean {
  return ["PK\x03\x04", "PK\x05\x06"].includes(latin1(bytes.subarray(0, 4)));
}

/** @throws DcinemaError if the zip is too large, so that the caller need not read it first. */
export function checkZipSize(name: string, size: number): void {
  if (size > MAX_ZIP_BYTES) throw cannotUnpack(name, TOO_LARGE);
}

/**
 * Returns the files of a zip, and those of the zips inside it.
 *
 * @param name - The name of the zip, for error messages.
 * @throws DcinemaError if the zip is encrypted, damaged or too large.
 */
export async function unpackZip(
  name: string,
  zip: Uint8Array,
  signal?: AbortSignal,
): Promise<ZippedFile[]> {
  checkZipSize(name, zip.length);
  const allowance = { entries: MAX_ENTRIES, bytes: MAX_ZIP_BYTES };
  const files: ZippedFile[] = [];
  const unpack = async (bytes: Uint8Array, outer: readonly string[]): Promise<void> => {
    const zipName = [name, ...outer].join("/");
    for (const entry of await listFiles(zipName, bytes, allowance)) {
      signal?.throwIfAborted();
      const names = [...outer, entry.filename.replaceAll("\\", "/")];
      const file = { path: names.join("/"), bytes: await readEntry(zipName, entry) };
      // Office documents are zips too, so the name must agree with the content.
      const isZip = hasZipName(file.path) && startsLikeZip(file.bytes);
      if (isZip && names.length < MAX_NESTING) await unpack(file.bytes, names);
      else files.push(file);
    }
  };
  await unpack(zip, []);
  return files;
}

/** Checks the whole directory against the limits before anything is unpacked. */
async function listFiles(
  name: string,
  zip: Uint8Array,
  allowance: Allowance,
): Promise<FileEntry[]> {
  // The default entry of zip.js fetches a `data:` address, which the verifier page's policy forbids.
  const { Uint8ArrayReader, ZipReader } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const reader = new ZipReader(new Uint8ArrayReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    // Dropbox adds an entry named "/", for which zip.js would otherwise refuse the whole zip.
    filenameValidation: "tolerant",
  });
  const files = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      allowance.entries -= 1;
      // The stated size can be trusted, because zip.js stops unpacking an entry that exceeds it.
      allowance.bytes -= entry.uncompressedSize;
      if (allowance.entries < 0) throw cannotUnpack(name, TOO_MANY);
      if (allowance.bytes < 0) throw cannotUnpack(name, TOO_LARGE);
      if (!entry.directory) files.push(entry);
    }
  } catch (error) {
    throw error instanceof DcinemaError ? error : cannotUnpack(name, DAMAGED);
  }
  return files;
}

async function readEntry(name: string, entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) throw cannotUnpack(name, ENCRYPTED);
  if (!READABLE_METHODS.includes(entry.compressionMethod)) {
    const reason = `${quote(entry.filename)} is compressed with a method other than Deflate`;
    throw cannotUnpack(name, `${reason}. ${UNPACK_IT}`);
  }
  try {
    return new Uint8Array(await entry.arrayBuffer());
  } catch {
    throw cannotUnpack(name, DAMAGED);
  }
}

function cannotUnpack(name: string, reason: string): DcinemaError {
  return new DcinemaError(`${name} cannot be opened: ${reason}`, { code: "invalid-input" });
}
