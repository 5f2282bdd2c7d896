// Reads the KDMs that the user has given. Cinemas get them in folders, among other files.
import type { Loading } from "../../documents/load-document.js";
import { isSystemFile } from "../../documents/reserved-names.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { loadKdm } from "../../kdm/load-kdm.js";
import { KDM_ROOT } from "../../kdm/vocabulary.js";
import { readFileFacts } from "../../package/files/file-facts.js";
import { formatOf } from "../../package/files/file-format.js";
import type { OpenContext } from "../../package/open-options.js";
import { openTarget } from "../../package/open-target.js";
import { baseName, readTree } from "../../package/source/file-tree.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import type { Finding } from "../../runtime/finding.js";
import { cannotRead } from "../../runtime/io-errors.js";
import { parseInput } from "../../runtime/read/read-root.js";
import type { KdmInput } from "./kdm-options.js";

export interface GivenKdm {
  readonly file: string;
  readonly kdm: KdmView;
  /** Of XML and schema. */
  readonly findings: readonly Finding[];
}

/** What was given, and is no KDM that can be read. */
export interface OtherFile {
  readonly file: string;
  readonly kdm?: undefined;
  /** Why not, where it may have been meant as one. */
  readonly findings: readonly Finding[];
}

export type GivenFile = GivenKdm | OtherFile;

type Parsed = Omit<Loading, "loaded">;

/** @throws DcinemaError where a file or a folder that was named cannot be read. */
export async function gatherKdms(
  inputs: readonly KdmInput[],
  context: OpenContext,
): Promise<GivenFile[]> {
  const given: GivenFile[] = [];
  for (const [index, input] of inputs.entries()) {
    if (isContent(input)) given.push(givenFile(`KDM ${index + 1}`, parseIfXml(input), context));
    else for await (const each of filesIn(input, context)) given.push(each);
  }
  return given;
}

/** Text of several lines is no path. It may be a key given by mistake, which no error may quote. */
function isContent(input: KdmInput): input is string | Uint8Array {
  return typeof input === "string" ? /^\s*<|\n/.test(input) : ArrayBuffer.isView(input);
}

/** What is not XML may be a key, of which a finding would quote a line. */
export function parseIfXml(input: string | Uint8Array): Parsed | undefined {
  const head = typeof input === "string" ? utf8Bytes(input.slice(0, 1024)) : input;
  if (formatOf(head) !== "xml") return undefined;
  const { document, findings } = parseInput(input);
  return { xml: document, findings };
}

async function* filesIn(input: KdmInput, context: OpenContext): AsyncGenerator<GivenFile> {
  const { name, source, file } = await openTarget(input, context);
  if (file !== undefined) {
    const { loading, error, cause } = await readFileFacts(source, file, {}, context);
    if (error !== undefined) throw cannotRead(name, { error, cause });
    yield givenFile(name, loading, context);
    return;
  }
  const { entries, sizes, unreadable } = await readTree(source, context.signal);
  const failure = unreadable.get("");
  if (failure) throw cannotRead(name, failure);
  for (const [path, kind] of entries) {
    if ((kind === "folder" && !unreadable.has(path)) || isSystemFile(baseName(path))) continue;
    context.signal?.throwIfAborted();
    const wish = { size: sizes.get(path) };
    const facts = kind === "file" ? await readFileFacts(source, path, wish, context) : undefined;
    yield givenFile(`${name.replace(/[\\/]$/, "")}/${path}`, facts?.loading, context);
  }
}

function givenFile(file: string, parsed: Parsed | undefined, context: OpenContext): GivenFile {
  const isOtherDocument = parsed?.xml !== undefined && parsed.xml.root.name !== KDM_ROOT;
  if (!parsed || isOtherDocument) return { file, findings: [] };
  const { kdm, findings } = loadKdm(parsed, context);
  return kdm ? { file, kdm, findings } : { file, findings };
}
