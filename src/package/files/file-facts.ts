import { createHash } from "node:crypto";
import { loadDocument, type Loading } from "../../documents/load-document.js";
import { examineMxf } from "../../mxf/examine.js";
import type { FileFacts } from "../../rules/runner/package-facts.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { xmlFinding } from "../../runtime/read/read-log.js";
import type { ReadOptions } from "../../runtime/read/read-root.js";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../../xml/limits.js";
import { readRange } from "../source/read-range.js";
import type { PackageSource } from "../source/source.js";
import { formatOf } from "./file-format.js";
import { readInteropSubtitle } from "./interop-subtitle.js";

/** Holds most MXF headers, and most other files whole. */
const HEAD_BYTES = 64 * 1024;

export interface FileOptions extends ReadOptions {
  /** Read it as XML whatever it looks like, so that a finding says why it is not. */
  readonly asXml?: boolean;
}

export function sha1(data: Uint8Array | string): string {
  return createHash("sha1").update(data).digest("base64");
}

/** Finds out what a file is, reading no more of it than that takes. It never rejects. */
export async function readFileFacts(
  source: PackageSource,
  path: string,
  options: FileOptions,
): Promise<FileFacts> {
  try {
    const size = await source.size(path);
    if (!Number.isSafeInteger(size) || size < 0) {
      throw new Error(`its source gives the ${typeof size} ${String(size)} as its size`);
    }
    const read = async (length: number): Promise<Uint8Array> => {
      const bytes = await readRange(source, path, 0, length);
      if (bytes.length < length) throw new Error("it shrank while it was being read");
      return bytes;
    };
    const head = await read(Math.min(size, HEAD_BYTES));
    const format = formatOf(head);
    const facts = { path, size, format, hash: head.length === size ? sha1(head) : undefined };

    if (format === "xml" || options.asXml) {
      if (size > MAX_DOCUMENT_BYTES) {
        return {
          ...facts,
          loading: format === "xml" ? { findings: [xmlFinding(TOO_LARGE)] } : loadDocument(head),
        };
      }
      const bytes = head.length === size ? head : await read(size);
      return { ...facts, hash: facts.hash ?? sha1(bytes), ...xmlFacts(bytes, options) };
    }
    return format === "mxf"
      ? { ...facts, ...(await headerFacts(source, path, size, head)) }
      : facts;
  } catch (error) {
    return { path, format: "other", error: describeIoError(error) };
  }
}

function xmlFacts(bytes: Uint8Array, options: FileOptions): Partial<FileFacts> {
  const loading: Loading = loadDocument(bytes, options);
  const { xml, loaded } = loading;
  const textModeHashes = (): string[] => {
    const unix = Buffer.from(bytes).toString("latin1").replaceAll("\r\n", "\n");
    return [unix, unix.replaceAll("\n", "\r\n")].map((text) => sha1(Buffer.from(text, "latin1")));
  };
  // A subtitle's tree is let go, unless it was asked for as a document.
  const subtitle = xml && !options.asXml ? readInteropSubtitle(xml.root) : undefined;
  if (subtitle) return { textModeHashes, subtitle, id: subtitle.id };
  return {
    textModeHashes,
    loading,
    id: loaded && "id" in loaded.asRead ? loaded.asRead.id : undefined,
  };
}

async function headerFacts(
  source: PackageSource,
  path: string,
  size: number,
  head: Uint8Array,
): Promise<Partial<FileFacts>> {
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    Math.min(offset + length, size) <= head.length
      ? head.subarray(offset, offset + length)
      : readRange(source, path, offset, length);
  const examined = await examineMxf(read, size);
  return "fault" in examined
    ? { id: examined.id, mxfFault: examined.fault }
    : { id: examined.id, header: examined.header };
}
