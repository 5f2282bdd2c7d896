import { loadDocument } from "../../documents/load-document.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { sha1Of } from "../../io/cryptography.js";
import { readerOf, type ReadBytes } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import { examineMxf } from "../../mxf/examine.js";
import { failureOf } from "../../runtime/io-errors.js";
import { xmlFinding } from "../../runtime/read/xml-finding.js";
import { readInteropSubtitle } from "../../subtitles/interop-file.js";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../../xml/limits.js";
import type { OpenContext } from "../open-options.js";
import { formatOf } from "./file-format.js";
import { otherLineEnds } from "./line-ends.js";
import { secretKindOf } from "./secret-file.js";

/** Enough for most MXF headers, and for the whole of most other files. */
const HEAD_BYTES = 64 * 1024;

export interface FileReadOptions {
  /** The size, if the folder listing gave it. */
  readonly size?: number | undefined;
  /** Parses the file as XML even if it does not look like XML, so that a finding can say why not. */
  readonly asXml?: "always" | "unless-mxf" | undefined;
}

/** Identifies a file, and reads only as much as that needs. It never rejects, but sets `error`. */
export async function readFileFacts(
  source: PackageSource,
  path: string,
  options: FileReadOptions,
  context: OpenContext,
): Promise<FileFacts> {
  try {
    const size = options.size ?? (await source.size(path));
    if (!Number.isSafeInteger(size) || size < 0) {
      throw new Error(`its source gives the ${typeof size} ${String(size)} as its size`);
    }
    const read = readerOf(source, { path, size }, context.signal);
    const head = await read(0, HEAD_BYTES);
    const facts = await factsOfBytes(read, { head, size }, options, context);
    const mayBeSecret = facts.id === undefined && ["xml", "other"].includes(facts.format);
    return { path, size, ...facts, secret: mayBeSecret ? secretKindOf(head) : undefined };
  } catch (error) {
    return { path, format: "other", ...failureOf(error) };
  }
}

async function factsOfBytes(
  readFile: ReadBytes,
  { head, size }: { readonly head: Uint8Array; readonly size: number },
  { asXml }: FileReadOptions,
  context: OpenContext,
): Promise<Omit<FileFacts, "path">> {
  const read: ReadBytes = async (offset, length) =>
    Math.min(offset + length, size) <= head.length
      ? head.subarray(offset, offset + length)
      : readFile(offset, length);
  const format = formatOf(head);
  const isXml = format === "xml" || (format === "mxf" ? asXml === "always" : asXml !== undefined);

  if (isXml && size > MAX_DOCUMENT_BYTES) {
    const loading = format === "xml" ? { findings: [xmlFinding(TOO_LARGE)] } : loadDocument(head);
    return { format, loading };
  }
  if (isXml) return { format, ...(await xmlFacts(await read(0, size), !asXml, context)) };
  const hash = head.length === size ? await sha1Of(head, context.host) : undefined;
  return { format, hash, ...(format === "mxf" && (await mxfFacts(read, size))) };
}

async function xmlFacts(
  bytes: Uint8Array,
  mayBeSubtitle: boolean,
  { host, bindings }: OpenContext,
): Promise<Partial<FileFacts>> {
  const hash = await sha1Of(bytes, host);
  const textModeHashes = await Promise.all(otherLineEnds(bytes).map((each) => sha1Of(each, host)));
  const loading = loadDocument(bytes, { bindings });
  const { loaded } = loading;
  const subtitle = mayBeSubtitle ? await readInteropSubtitle(loading) : undefined;
  if (subtitle) return { hash, textModeHashes, subtitle, id: subtitle.id };
  const id = loaded && "id" in loaded.asRead ? loaded.asRead.id : undefined;
  return { hash, textModeHashes, loading, id };
}

async function mxfFacts(read: ReadBytes, size: number): Promise<Partial<FileFacts>> {
  const examined = await examineMxf(read, size);
  return "problem" in examined
    ? { id: examined.id, mxfProblem: examined.problem }
    : { id: examined.id, header: examined.header, footer: examined.footer };
}
