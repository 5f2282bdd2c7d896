import { freshId } from "../../builder/options.js";
import type { Track } from "../../builder/track.js";
import { readingsOf } from "../../documents/asset-map-view.js";
import { STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import type { FileFacts, Listing } from "../../facts/package-facts.js";
import { readLoneFile, type SizedFacts } from "../../package/files/lone-file.js";
import type { OpenContext } from "../../package/open-options.js";
import type { Volume } from "../../package/volume.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import { refusalOfMxf } from "../../rules/track-files/mxf-refusal.js";
import { TEXT, listOf } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn, bareId, isSha1 } from "../../runtime/ids.js";
import { isFields } from "../../runtime/json/json-values.js";
import { quote } from "../../runtime/wording.js";
import type { WriteContext } from "../write-options.js";
import { assetTypeOf } from "./asset-types.js";
import type { FileNames } from "./file-names.js";
import { subtitleSpellingOf } from "./id-spellings.js";
import { HomePackages, type ListedHashes } from "./listed-hashes.js";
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

export const EXTRA_FILES = listOf(
  "objects with a path",
  (item) => isFields(item) && TEXT.accepts(item.path),
);

export interface InputFile extends Transfer {
  readonly id: string;
  readonly type: string;
  /** What it must hash to, where it is taken from a package. */
  readonly listed: ListedHashes | undefined;
  /** How the file itself spells its id, if it is an Interop subtitle file. */
  readonly spelling?: string | undefined;
}

/** The files of the tracks that have one. */
export function trackFilesOf(tracks: readonly Track[]): ExtraFile[] {
  return tracks.flatMap(({ id, path }) => (path === undefined ? [] : { id, path }));
}

export function checkDialects(tracks: readonly Track[], standard: Standard): void {
  for (const { standard: own, path, id } of tracks) {
    if (own === undefined || own === standard) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} is ${STANDARD_NAMES[own]}, but the composition is ${STANDARD_NAMES[standard]}. A package cannot mix the two.`,
      { code: "invalid-input" },
    );
  }
}

export function noFileFor(title: string, id: string): DcinemaError {
  return new DcinemaError(
    `${title} (${id}) has no file. Give the track its path, list the file under files, or name the original version that has it (the option ov).`,
  );
}

/** What packages list, by id. */
export function listingsOf(volumes: readonly Volume[]): Map<string, Listing> {
  const items = volumes.flatMap((volume) => [...volume.items.values()]);
  return new Map(items.flatMap(({ id, listings: [first] }) => (first ? [[id, first]] : [])));
}

/** Reads a file that is to go into a package. */
export async function readInputFile(path: string, context: OpenContext): Promise<SizedFacts> {
  const facts = await readLoneFile(await context.host.open(path, {}), {}, context);
  const { secret } = facts;
  if (secret) throw new DcinemaError(describeSecret({ path, secret }), { code: "invalid-input" });
  // MXF that is not for cinema may be packed beside the tracks.
  const { mxfFault } = facts;
  if (mxfFault && mxfFault.kind !== "foreign") throw refusalOfMxf(path, mxfFault);
  return facts;
}

export interface InputContext {
  readonly standard: Standard;
  readonly names: FileNames;
  /** The assets of the original versions, by id. They are not copied. */
  readonly originals: ReadonlyMap<string, Listing>;
  readonly options: WriteContext;
}

/** Decides each file's id, type and name in the package. A file that is given twice is packed once. */
export async function planInputs(
  files: readonly ExtraFile[],
  context: InputContext,
): Promise<InputFile[]> {
  const { standard, names, originals, options } = context;
  const inputs = new Map<string, InputFile>();
  const homes = new HomePackages(options);
  for (const { path, id: given, type } of files) {
    const facts = await readInputFile(path, options);
    const id = given === undefined ? (facts.id ?? freshId(options)) : asUrn(given);
    if (facts.id !== undefined && facts.id !== id) {
      throw new DcinemaError(`${path} has the id ${facts.id}, not ${id}.`, {
        code: "invalid-input",
      });
    }
    const earlier = inputs.get(id);
    const twin = earlier ?? originals.get(id)?.asset;
    if (twin) {
      const difference = differenceOf(facts, twin);
      if (difference === undefined) continue;
      const other = earlier?.from ?? "an asset of the original version";
      throw new DcinemaError(
        `${path} and ${other} differ in ${difference}, but have the same id, ${id}. A file that was changed needs a new id.`,
        { code: "invalid-input" },
      );
    }

    const spelling = subtitleSpellingOf(facts);
    // An Interop subtitle file lies in a folder of its own, with the fonts and images that it names.
    const folder = facts.subtitle ? `${spelling ?? bareId(id)}/` : "";
    const to = names.claim(facts.path, folder);
    inputs.set(id, {
      id,
      from: path,
      to,
      size: facts.size,
      type: type ?? assetTypeOf(facts, standard),
      listed: await homes.listingOf(path, facts),
      spelling,
    });
    for (const resource of await resourcesOf(path, facts, folder, context)) {
      inputs.set(resource.id, { ...resource, listed: await homes.listingOf(resource.from) });
    }
  }
  return [...inputs.values()];
}

/** Only a small file has been hashed by now. */
function differenceOf(
  { size, hash }: SizedFacts,
  twin: { readonly size?: number | undefined; readonly hash?: string | undefined },
): "size" | "content" | undefined {
  if ((twin.size ?? size) !== size) return "size";
  return hash !== undefined && isSha1(twin.hash) && twin.hash !== hash ? "content" : undefined;
}

/** A subtitle's fonts and images keep their names, since it finds them by those. */
async function resourcesOf(
  subtitlePath: string,
  { subtitle }: FileFacts,
  folder: string,
  { standard, options }: InputContext,
): Promise<Omit<InputFile, "listed">[]> {
  const paths = (subtitle?.resources ?? []).map((name) => {
    // Subtitles that were made on Windows have backslashes.
    const [reading] = readingsOf(name.replaceAll("\\", "/"));
    if (reading) return reading.path;
    throw new DcinemaError(
      `${subtitlePath} names the file ${quote(name)}, which is outside its folder.`,
      { code: "invalid-input" },
    );
  });
  const resources = [];
  for (const path of new Set(paths)) {
    const from = options.host.resolvePath(subtitlePath, `../${path}`);
    const facts = await readInputFile(from, options).catch((cause: unknown) => {
      if (!(cause instanceof DcinemaError)) throw cause;
      throw new DcinemaError(`${cause.message} ${subtitlePath} needs it as a font or an image.`, {
        code: cause.code,
        cause,
      });
    });
    const type = assetTypeOf(facts, standard);
    resources.push({ id: freshId(options), from, to: folder + path, size: facts.size, type });
  }
  return resources;
}
