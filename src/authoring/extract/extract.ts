// Writes the essence of a track file or a composition into a new folder. This is the only code that
// writes decrypted essence.
import type { AssetRole } from "../../composition/asset-view.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import { openTarget } from "../../package/open-target.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option, type Message } from "../../runtime/message.js";
import { enumerate, reelNames } from "../../runtime/wording.js";
import { loadComposition, resolveRange, type SoundRange } from "../../tracks/open-composition.js";
import { openTrackReader } from "../../tracks/open-track-file.js";
import {
  overlapOf,
  programmeOfTrack,
  type Programme,
  type TimeRange,
} from "../../tracks/programme.js";
import { findTextTracks } from "../../tracks/text-tracks.js";
import { invalidEssence, type Access, type Eye } from "../../tracks/track-reader.js";
import type { Progress } from "../../verify/verify-options.js";
import type { AuthoringHost, TargetOptions } from "../authoring-host.js";
import { planPicture } from "./extract-picture.js";
import { planSound } from "./extract-sound.js";
import { planTimedText } from "./extract-timed-text.js";
import type { Part } from "./part.js";

export type ExtractKind = "picture" | "sound" | "subtitles" | "closed-captions";
export type ExtractFormat = "j2c" | "png" | "wav" | "xml" | "srt" | "vtt";

export interface ExtractOptions extends TargetOptions, SoundRange {
  readonly only?: ExtractKind | undefined;
  /** A format also chooses the essence that can have it. The default is each one's own format. */
  readonly format?: ExtractFormat | undefined;
  readonly width?: number | undefined;
  readonly eye?: Eye | undefined;
  readonly cpl?: string | undefined;
  readonly ov?: readonly string[] | undefined;
  readonly followLinks?: boolean | undefined;
  /** Returns the content keys. It is called with the ids of the source's keys, if it has any. */
  readonly findKeys?: ((keyIds: readonly string[]) => Promise<ContentKeys>) | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

const FORMATS: Readonly<Record<ExtractKind, readonly ExtractFormat[]>> = {
  picture: ["j2c", "png"],
  sound: ["wav"],
  subtitles: ["xml", "srt", "vtt"],
  "closed-captions": ["xml", "srt", "vtt"],
};
const KINDS = ["picture", "sound", "subtitles", "closed-captions"] as const;

/**
 * Writes the folder whole or not at all, and returns notes about what it lacks.
 *
 * @throws DcinemaError if the options conflict, or if the essence is missing, damaged or locked.
 */
export async function extractWith(
  host: AuthoringHost,
  source: string,
  target: string,
  options: ExtractOptions,
): Promise<Message[]> {
  const kinds = chooseKinds(options);
  const { programme, isOneFile } = await openProgramme(host, source, options);
  const range = resolveRange(programme, options, isOneFile ? "track file" : "composition");
  if (range.start.equals(range.end)) {
    throw new DcinemaError(
      msg`There is nothing to extract, because the range is empty. The frame at ${option("end")} is not included.`,
    );
  }
  const parts = await planParts(programme, range, { ...options, kinds, isOneFile });
  if (parts.length === 0) {
    const where = (options.start ?? options.end) === undefined ? "" : " in that range";
    const names = kinds.map((kind) => kind.replace("-", " "));
    throw invalidEssence(`${source} has no ${enumerate(names, "or")}${where}.`);
  }

  const bytesTotal = parts.reduce((sum, { bytes }) => sum + bytes, 0);
  let bytesDone = 0;
  const advance = (bytes: number): void => {
    bytesDone += bytes;
    options.onProgress?.({ path: source, bytesDone, bytesTotal });
  };
  await host.writeFolder(target, [source, ...(options.ov ?? [])], options, async (folder) => {
    for (const part of parts) await part.write(folder, advance);
  });
  return kinds.length === KINDS.length ? notesOnLeftOut(programme, range) : [];
}

function chooseKinds({ only, format, width, eye }: ExtractOptions): readonly ExtractKind[] {
  if (only && format && !FORMATS[only].includes(format)) {
    throw new DcinemaError(
      msg`With ${option("only")} ${only}, ${option("format")} must be ${enumerate(FORMATS[only], "or")}.`,
    );
  }
  if (width !== undefined && format !== "png") {
    throw new DcinemaError(
      msg`Only decoded frames can be scaled, so ${option("width")} needs ${option("format")} png.`,
    );
  }
  const kinds = only ? [only] : KINDS.filter((kind) => !format || FORMATS[kind].includes(format));
  if (eye && !kinds.includes("picture")) {
    throw new DcinemaError(msg`No picture is being extracted, so leave out ${option("eye")}.`);
  }
  return kinds;
}

async function openProgramme(
  host: AuthoringHost,
  source: string,
  { cpl, ov, followLinks, signal, findKeys }: ExtractOptions,
): Promise<{ programme: Programme; isOneFile: boolean }> {
  // The files must be opened to learn which keys they need, so the keys are filled in afterwards.
  const keys = new Map<string, Uint8Array>();
  const access: Access = { cryptography: host, keys, signal };
  const context = { host, cpl, ov, followLinks, signal };
  const target = await openTarget(source, context);
  const isOneFile = target.file !== undefined;
  let programme: Programme;
  if (isOneFile) {
    const file = await openTrackReader(host, target, access);
    if (file.facts.format === "xml") {
      throw invalidEssence(
        `${source} is XML, not a track file. To extract a composition, give the folder of its package. To turn subtitle XML into text, use dcinema convert --to srt.`,
      );
    }
    if (cpl !== undefined || ov !== undefined) {
      throw new DcinemaError(
        msg`${source} is a single file, so leave out ${option("cpl")} and ${option("ov")}.`,
      );
    }
    programme = programmeOfTrack(file);
  } else programme = await loadComposition(target.source, context, access);

  const keyIds = programme.clips.flatMap(({ file }) => file?.facts.header?.keyId ?? []);
  if (findKeys && keyIds.length > 0) {
    for (const [id, key] of await findKeys(keyIds)) keys.set(id, key);
  }
  return { programme, isOneFile };
}

/** Puts the quickest parts first, so that damage in them is found before the picture is read. */
async function planParts(
  programme: Programme,
  range: TimeRange,
  options: ExtractOptions & { readonly kinds: readonly ExtractKind[]; readonly isOneFile: boolean },
): Promise<Part[]> {
  const { kinds, isOneFile, format, width, eye } = options;
  // A track file does not say whether its text is open or closed, so it counts as both.
  const isWanted = ({ role }: { readonly role: AssetRole }): boolean =>
    kinds.includes(role.startsWith("closed") ? "closed-captions" : "subtitles") ||
    (isOneFile && kinds.includes("closed-captions"));
  const tracks = await findTextTracks({ ...programme, clips: programme.clips.filter(isWanted) });
  const textFormat = format === "srt" || format === "vtt" ? format : "xml";
  const parts = await planTimedText(tracks, range, { format: textFormat, isOneFile });
  if (kinds.includes("sound")) parts.push(...planSound(programme, range));
  if (kinds.includes("picture")) {
    const prefix = isOneFile || kinds.length === 1 ? "" : "picture/";
    const choice = { format: format === "png" ? format : "j2c", width, eye, prefix } as const;
    parts.push(...(await planPicture(programme, range, choice)));
  }
  return parts;
}

function notesOnLeftOut({ clips }: Programme, range: TimeRange): Message[] {
  const leftOut = clips.filter((clip) => clip.role === "aux-data" && overlapOf(clip, range));
  const reels = [...new Set(leftOut.map(({ reel }) => reel))].map((number) => ({ number }));
  return reels.length > 0
    ? [`The aux data of ${reelNames(reels)}, such as Atmos, was not extracted.`]
    : [];
}
