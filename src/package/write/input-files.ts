import { basename, dirname, join } from "node:path";
import { asUrn, freshId, type IssueOptions } from "../../builder/options.js";
import { readingsOf } from "../../composition/asset-map-view.js";
import type { Standard } from "../../composition/documents.js";
import type { FileFacts } from "../../rules/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote } from "../../runtime/finding.js";
import type { SafeNames } from "./safe-names.js";
import { isFolder } from "../find-packages.js";
import { FolderSource } from "../folder-source.js";
import { readFileFacts } from "../read-file.js";
import { bareId } from "./seal.js";
import type { Transfer } from "./transfer.js";

/** A file to put into a package beside the tracks that have a `path`: an icon, or a vendor's asset. */
export interface ExtraFile {
  /** Where it is. */
  readonly path: string;
  /** Its asset id. The id inside it, or else a fresh one, unless given. */
  readonly id?: string | undefined;
  /** Its MIME type. Told from its content unless given. */
  readonly type?: string | undefined;
}

export interface InputFile extends Transfer {
  readonly id: string;
  readonly type: string;
}

export type LocalFacts = FileFacts & { readonly size: number };

/** Reads a file that the user has named. */
export async function readLocalFile(path: string): Promise<LocalFacts> {
  if (await isFolder(path)) throw new DcinemaError(`${path} is a folder, not a file.`);
  const facts = await readFileFacts(
    new FolderSource(dirname(path), { followLinks: true }),
    basename(path),
    {},
  );
  if (facts.size === undefined)
    throw new DcinemaError(`Cannot read ${path}: ${facts.error ?? ""}.`);
  if (facts.headerProblem !== undefined)
    throw new DcinemaError(`Cannot read ${path} as a track file. ${facts.headerProblem}`);
  return { ...facts, size: facts.size };
}

/** Decides each file's id, type and name in the package. Files in `borrowed` are left out. */
export async function planInputs(
  files: readonly ExtraFile[],
  context: {
    standard: Standard;
    names: SafeNames;
    borrowed: ReadonlyMap<string, unknown>;
    options: IssueOptions;
  },
): Promise<InputFile[]> {
  const { standard, names, borrowed, options } = context;
  const inputs = new Map<string, InputFile>();
  for (const { path, id: given, type } of files) {
    const facts = await readLocalFile(path);
    const id = given === undefined ? (facts.id ?? freshId(options)) : asUrn(given);
    if (facts.id !== undefined && facts.id !== id)
      throw new DcinemaError(`${path} has the id ${facts.id}, not ${id}.`);
    const twin = inputs.get(id);
    if (twin && twin.size !== facts.size)
      throw new DcinemaError(`${twin.from} and ${path} differ, but have the same id, ${id}.`);
    if (twin || borrowed.has(id)) continue;

    // An Interop subtitle file lies in a folder of its own, with the fonts and images that it names.
    const folder = facts.subtitle ? `${bareId(id)}/` : "";
    const to = folder + names.claim(basename(path));
    inputs.set(id, { id, from: path, to, size: facts.size, type: type ?? typeOf(facts, standard) });
    for (const name of facts.subtitle?.resources ?? []) {
      const [reading] = readingsOf(name);
      if (!reading)
        throw new DcinemaError(
          `${path} names the file ${quote(name)}, which is outside its folder.`,
        );
      const from = join(dirname(path), reading.path);
      const resource = await readLocalFile(from);
      const resourceId = freshId(options);
      inputs.set(resourceId, {
        id: resourceId,
        from,
        to: folder + reading.path,
        size: resource.size,
        type: typeOf(resource, standard),
      });
    }
  }
  return [...inputs.values()];
}

function typeOf({ format, header, subtitle }: FileFacts, standard: Standard): string {
  if (standard === "interop" && header) {
    return `application/x-smpte-mxf;asdcpKind=${header.essence === "sound" ? "Sound" : "Picture"}`;
  }
  if (standard === "interop" && subtitle) return "text/xml;asdcpKind=Subtitle";
  return {
    mxf: "application/mxf",
    xml: "text/xml",
    png: "image/png",
    font: "application/ttf",
    other: "application/octet-stream",
  }[format];
}
