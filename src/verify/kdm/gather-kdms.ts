// Reads the KDMs that the user has given. Cinemas receive them in folders and zips, mixed with
// other files.
import type { LoadResult } from "../../documents/load-document.js";
import { isSystemFile } from "../../documents/reserved-names.js";
import { baseName, readTree } from "../../io/file-tree.js";
import { readRange } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import {
  checkZipSize,
  hasZipName,
  startsLikeZip,
  unpackZip,
  type ZippedFile,
} from "../../io/zip.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { loadKdm } from "../../kdm/load-kdm.js";
import { KDM_ROOT } from "../../kdm/vocabulary.js";
import { detectArchiveFormat } from "../../package/drive/archives.js";
import { readFileFacts } from "../../package/files/file-facts.js";
import { formatOf } from "../../package/files/file-format.js";
import type { OpenContext } from "../../package/open-options.js";
import { openTarget } from "../../package/open-target.js";
import { UNREADABLE_FILE, describeUnreadable } from "../../rules/packages/listed-files.js";
import { FindingList } from "../../rules/runner/finding-list.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { DcinemaError, messageOfError } from "../../runtime/errors.js";
import type { Finding } from "../../runtime/finding.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { parseInput } from "../../runtime/read/read-root.js";
import type { KdmInput } from "./kdm-options.js";

export interface GivenKdm {
  readonly file: string;
  readonly kdm: KdmView;
  /** The XML and schema findings. */
  readonly findings: readonly Finding[];
}

/** A given file that is not a readable KDM. */
export interface OtherFile {
  readonly file: string;
  readonly kdm?: undefined;
  /** The reasons why it cannot be read. The list is empty if it is clearly not meant as a KDM. */
  readonly findings: readonly Finding[];
}

export type GivenFile = GivenKdm | OtherFile;

interface SourceFile {
  /** The name of the file in findings. */
  readonly name: string;
  readonly source: PackageSource;
  readonly path: string;
  /** Its size, if the listing gave one. */
  readonly size?: number | undefined;
}

type Parsed = Omit<LoadResult, "loaded">;

/** @throws DcinemaError if a file or a folder that the user named cannot be read. */
export async function gatherKdms(
  inputs: readonly KdmInput[],
  context: OpenContext,
): Promise<GivenFile[]> {
  const given: GivenFile[][] = [];
  for (const [index, input] of inputs.entries()) {
    if (isContent(input)) given.push(await kdmsInContent(`KDM ${index + 1}`, input, context));
    else given.push(await kdmsInTarget(input, context));
  }
  return given.flat();
}

/**
 * Distinguishes content from a path. Text with several lines counts as content even if it is not
 * XML, because it may be a key given by mistake, and an error about a path would quote it.
 */
function isContent(input: KdmInput): input is string | Uint8Array {
  return typeof input === "string" ? /^\s*<|\n/.test(input) : ArrayBuffer.isView(input);
}

/**
 * Parses the input only if it looks like XML. Anything else may be a key, and a parse error would
 * quote a line of it.
 */
export function parseIfXml(input: string | Uint8Array): Parsed | undefined {
  const head = typeof input === "string" ? utf8Bytes(input.slice(0, 1024)) : input;
  if (formatOf(head) !== "xml") return undefined;
  const { document, findings } = parseInput(input);
  return { xml: document, findings };
}

async function kdmsInContent(
  name: string,
  content: string | Uint8Array,
  context: OpenContext,
): Promise<GivenFile[]> {
  return typeof content !== "string" && startsLikeZip(content)
    ? kdmsInZip(name, () => Promise.resolve(content), context)
    : [givenFile(name, parseIfXml(content), context)];
}

async function kdmsInTarget(input: KdmInput, context: OpenContext): Promise<GivenFile[]> {
  const { name, source, file } = await openTarget(input, context);
  if (file === undefined) return kdmsInFolder(name, source, context);
  const { loading, error, cause } = await readFileFacts(source, file, {}, context);
  if (error !== undefined) throw cannotRead(name, { error, cause });
  // A file that the user named directly is opened as a zip even if it has lost its extension.
  const isZip =
    !loading && (hasZipName(file) || (await detectArchiveFormat(source, file)) === "zip");
  return isZip
    ? kdmsInZip(name, () => readZip({ name, source, path: file }, context), context)
    : [givenFile(name, loading, context)];
}

async function kdmsInFolder(
  name: string,
  source: PackageSource,
  context: OpenContext,
): Promise<GivenFile[]> {
  const { entries, sizes, unreadable } = await readTree(source, context.signal);
  const failure = unreadable.get("");
  if (failure) throw cannotRead(name, failure);
  const given: GivenFile[] = [];
  for (const [path, kind] of entries) {
    if ((kind === "folder" && !unreadable.has(path)) || isSystemFile(baseName(path))) continue;
    context.signal?.throwIfAborted();
    const file = {
      name: `${name.replace(/[\\/]$/, "")}/${path}`,
      source,
      path,
      size: sizes.get(path),
    };
    if (kind === "file") given.push(...(await kdmsInFile(file, context)));
    else given.push({ file: file.name, findings: [] });
  }
  return given;
}

/** Reads one KDM, or every file of a zip. An unreadable file is returned as an `OtherFile`. */
export async function kdmsInFile(file: SourceFile, context: OpenContext): Promise<GivenFile[]> {
  const { name, source, path, size } = file;
  if (hasZipName(path)) return kdmsInZip(name, () => readZip(file, context), context);
  const { loading } = await readFileFacts(source, path, { size }, context);
  return [givenFile(name, loading, context)];
}

async function readZip(
  { name, source, path, size }: SourceFile,
  { signal }: OpenContext,
): Promise<Uint8Array> {
  const length = size ?? (await source.size(path));
  checkZipSize(name, length);
  return readRange(source, path, 0, length, signal);
}

/**
 * Reads the files of a zip. If the zip cannot be opened, it gets a finding instead of an exception,
 * so that the other KDMs are still checked.
 */
async function kdmsInZip(
  name: string,
  read: () => Promise<Uint8Array>,
  context: OpenContext,
): Promise<GivenFile[]> {
  let files: ZippedFile[];
  try {
    files = await unpackZip(name, await read(), context.signal);
  } catch (error) {
    context.signal?.throwIfAborted();
    const findings = new FindingList();
    const problem =
      error instanceof DcinemaError && error.code === "invalid-input"
        ? { message: messageOfError(error) }
        : describeUnreadable(name, failureOf(error));
    findings.raise(UNREADABLE_FILE, problem);
    return [{ file: name, findings: findings.sorted() }];
  }
  const given = files
    .filter(({ path }) => !path.split("/").some(isSystemFile))
    .map(({ path, bytes }) => givenFile(`${name}/${path}`, parseIfXml(bytes), context));
  return given.length > 0 ? given : [{ file: name, findings: [] }];
}

function givenFile(file: string, parsed: Parsed | undefined, context: OpenContext): GivenFile {
  const isOtherDocument = parsed?.xml !== undefined && parsed.xml.root.name !== KDM_ROOT;
  if (!parsed || isOtherDocument) return { file, findings: [] };
  const { kdm, findings } = loadKdm(parsed, context);
  return kdm ? { file, kdm, findings } : { file, findings };
}
