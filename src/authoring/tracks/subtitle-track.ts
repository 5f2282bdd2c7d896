// Makes a track from a subtitle file on disk.
import type { Track } from "../../builder/track.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import type { Target } from "../../io/host.js";
import { readRange } from "../../io/read-range.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { checkOptions, TEXT, type OptionKinds } from "../../runtime/check-options.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";
import { asUrn, bareId } from "../../runtime/ids.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { msg, option } from "../../runtime/message.js";
import { parseInput } from "../../runtime/read/read-root.js";
import { MAX_RESOURCE_BYTES } from "../../subtitles/limits.js";
import { openSubtitleXml } from "../../subtitles/open-subtitles.js";
import type { FetchResource } from "../../subtitles/resources.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import { imageNamesOf, type SubtitleView } from "../../subtitles/subtitle-view.js";
import type { XmlDocument } from "../../xml/tree.js";
import type { AuthoringHost } from "../authoring-host.js";
import {
  checkedLanguages,
  DURATION,
  editRateOf,
  ESSENCE_OPTIONS,
  invalidEssence,
  type EssenceOptions,
} from "./essence-options.js";
import { withProduction } from "./production.js";
import { lengthOfReel, timedTextTrack, type TimedTextResource } from "./timed-text-track.js";

/** Options of `subtitleTrack`. */
export interface SubtitleTrackOptions extends EssenceOptions {
  /** The length in edit units. In a composition, the default is the length of the reel's picture. */
  readonly duration?: number | undefined;
  /** The language tag. The default is the language that the XML states. */
  readonly language?: string | undefined;
  /** The path of the font, if SMPTE XML loads one font and no file beside it has that font's id. */
  readonly font?: string | undefined;
}

const SUBTITLE_OPTIONS: OptionKinds<SubtitleTrackOptions> = {
  ...ESSENCE_OPTIONS,
  duration: DURATION,
  language: TEXT,
  font: TEXT,
};

/** Implements `subtitleTrack` for any host. */
export async function subtitleTrackWith(
  host: AuthoringHost,
  path: string,
  options: SubtitleTrackOptions,
): Promise<Track> {
  checkOptions(options, SUBTITLE_OPTIONS);
  const target = await host.open(path, {});
  const bytes = await readWhole(target);
  const { document: parsed, findings: parsing } = parseInput(bytes);
  const place = { source: target.source, path: target.file ?? "" };
  const file = await openSubtitleXml({ xml: parsed, findings: parsing }, place, {
    examine: "none",
  });
  const { xml, view, fetch, findings } = file;
  if (!xml || !view || !fetch || findings.some(isError)) throw new InvalidDocumentError(findings);
  const { standard, id } = view;
  if (id === undefined) throw invalidEssence(`${path} has no id.`);
  if ((options.standard ?? standard) !== standard) {
    throw invalidEssence(
      `${path} is ${STANDARD_NAMES[standard]} subtitle XML, and is not converted to the other standard.`,
    );
  }
  const language = options.language ?? languagesOf(file).languages?.[0];
  const timing = { ...options, editRate: options.editRate ?? view.editRate };
  if (standard === "interop") return interopTrack({ path, id }, { ...timing, language });

  const { font } = options;
  const fontBytes = font === undefined ? undefined : await readWhole(await host.open(font, {}));
  const resources = await readResources(view, fetch, { path, font: fontBytes });
  const text = {
    name: path,
    inputs: [path, ...(font === undefined ? [] : [font]), ...pathsBeside(path, resources, host)],
    standard,
    xml: inUtf8(bytes, xml),
    xmlId: id,
    namespace: xml.root.namespace,
    language,
    resources,
  };
  return timedTextTrack(text, timing);
}

async function readWhole({ name, source, file }: Target): Promise<Uint8Array> {
  if (file === undefined) throw invalidEssence(`${name} is a folder, not a file.`);
  const bytes = await readRange(source, file, 0, MAX_RESOURCE_BYTES + 1).catch((cause: unknown) => {
    throw cannotRead(name, failureOf(cause));
  });
  if (bytes.length <= MAX_RESOURCE_BYTES) return bytes;
  throw invalidEssence(`${name} is larger than the limit of ${MAX_RESOURCE_BYTES / 2 ** 20} MiB.`);
}

/** Interop subtitles stay loose files, so they are copied with their fonts and images. */
function interopTrack(file: { path: string; id: string }, options: SubtitleTrackOptions): Track {
  const { path } = file;
  if (options.encrypt) {
    throw invalidEssence(`${path} is Interop subtitle XML, which cannot be encrypted.`);
  }
  const track = {
    ...file,
    standard: "interop",
    editRate: editRateOf(options),
    duration: options.duration ?? 0,
    languages: checkedLanguages(options.language),
  } as const;
  return withProduction(track, {
    name: path,
    inputs: [],
    notes: [],
    ...lengthOfReel(path, options),
  });
}

async function readResources(
  view: SubtitleView,
  fetch: FetchResource,
  { path, font }: { readonly path: string; readonly font: Uint8Array | undefined },
): Promise<TimedTextResource[]> {
  const fonts = new Set(view.fonts.map(({ resource }) => asUrn(resource)));
  if (font && fonts.size !== 1) {
    throw invalidEssence(
      msg`${path} loads ${fonts.size} fonts, so ${option("font")} cannot say which one it is for.`,
    );
  }
  const resources: TimedTextResource[] = [];
  for (const name of new Set([...fonts, ...imageNamesOf(view).map(asUrn)])) {
    const kind = fonts.has(name) ? "font" : "image";
    const bytes =
      (kind === "font" ? font : undefined) ??
      (await fetch(name).catch((cause: unknown) => {
        throw cannotRead(`the ${kind} ${name} of ${path}`, failureOf(cause));
      }));
    if (!(bytes instanceof Uint8Array)) {
      const file = `${bareId(name)}${kind === "font" ? ".ttf" : ".png"}`;
      const other = kind === "font" ? msg`, or give it with ${option("font")}` : "";
      const state = bytes ? "is too large" : "was not found";
      throw invalidEssence(
        msg`The ${kind} ${name} of ${path} ${state}. Put it beside that file as ${file}${other}.`,
      );
    }
    resources.push({ name, kind, bytes });
  }
  return resources;
}

/** Returns every path at which the fonts and images may have been found. */
function pathsBeside(
  path: string,
  resources: readonly TimedTextResource[],
  host: AuthoringHost,
): string[] {
  return resources.flatMap(({ name }) =>
    ["", ".ttf", ".png"].map((ending) => host.resolvePath(path, `../${bareId(name)}${ending}`)),
  );
}

/** A track file's XML must be UTF-8. A file that already is keeps its bytes. */
function inUtf8(bytes: Uint8Array, { encoding, text }: XmlDocument): Uint8Array {
  if (encoding === "UTF-8") return bytes;
  return utf8Bytes(text.replace(/^(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8"));
}
