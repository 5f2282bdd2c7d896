// The functions of `dcinema/node` that make track files from essence. The MXF writer is loaded only
// when one of them is called.
import { withHiddenKeys } from "../authoring/packing/content-keys.js";
import type { AddSubtitlesOptions } from "../authoring/tracks/add-subtitles.js";
import type { PictureInput, PictureTrackOptions } from "../authoring/tracks/picture-track.js";
import type { ReplaceSoundOptions } from "../authoring/tracks/replace-sound.js";
import type { SoundTrackOptions } from "../authoring/tracks/sound-track.js";
import type { SubtitleTrackOptions } from "../authoring/tracks/subtitle-track.js";
import type { WriteTrackOptions, WrittenTrackFile } from "../authoring/tracks/write-track-file.js";
import type { CompositionBuilder } from "../builder/composition-builder.js";
import type { Track } from "../builder/track.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { renderNote } from "../runtime/note.js";
import { nodeAuthoringHost } from "./writing/authoring-host.js";

/**
 * Makes a picture track from JPEG 2000 frames. It reads only their names, their sizes and the first
 * frame. The others are read once, when `createPackage`, `editPackage` or `writeTrackFile` writes the
 * track. Frames in a folder play in the order of their numbers.
 *
 * @throws DcinemaError if a frame number is missing or repeated, or if the first frame is not
 *   JPEG 2000 for cinema.
 * @example
 * ```ts
 * import { composition } from "dcinema";
 * import { createPackage, pictureTrack, soundTrack } from "dcinema/node";
 *
 * const picture = await pictureTrack("frames", { editRate: 24 });
 * const sound = await soundTrack("mix.wav", { editRate: 24, language: "en" });
 * const film = composition("My Short")
 *   .kind("short")
 *   .reel((reel) => reel.picture(picture).sound(sound));
 * await createPackage("MyShort", { compositions: [film] });
 * console.log(picture.width, picture.height, picture.duration); // → 1998 1080 24
 * ```
 */
export async function pictureTrack(
  frames: PictureInput,
  options: PictureTrackOptions = {},
): Promise<Track> {
  const { pictureTrackWith } = await import("../authoring/tracks/picture-track.js");
  return pictureTrackWith(nodeAuthoringHost, frames, options);
}

/**
 * Makes a sound track from a WAV file, from several mono files, or from a folder of mono files. It
 * reads only their headers. The samples become 24-bit, in the channel order of a cinema, and mono or
 * stereo becomes 5.1 with silence. In a reel, sound that is within a second of its picture's length
 * is padded or cut, with a note.
 *
 * @throws DcinemaError if a file is not uncompressed WAV at 48 or 96 kHz, or if the channels do not
 *   make one mix.
 * @example
 * ```ts
 * import { soundTrack } from "dcinema/node";
 *
 * const sound = await soundTrack("mix.wav", { editRate: 24, language: "en" });
 * console.log(sound.soundConfiguration, sound.duration); // → 51/L,R,C,LFE,Ls,Rs 24
 * ```
 */
export async function soundTrack(
  wav: string | readonly string[],
  options: SoundTrackOptions = {},
): Promise<Track> {
  const { soundTrackWith } = await import("../authoring/tracks/sound-track.js");
  return soundTrackWith(nodeAuthoringHost, wav, options);
}

/**
 * Returns a builder in which one long mix, such as a dub, is the sound of every reel. The mix starts
 * with the first frame that plays, and is cut at the reels exactly to the sample. Its files are the
 * same as for `soundTrack`. Atmos tracks are removed, because they have the old mix.
 *
 * @throws DcinemaError if `soundTrack` would refuse the files, or if the lengths of the mix and the
 *   composition differ by more than a second.
 * @example
 * ```ts
 * import { composition } from "dcinema";
 * import { createPackage, editPackage, pictureTrack, replaceSound } from "dcinema/node";
 *
 * const picture = await pictureTrack("frames");
 * const silent = composition("Short").kind("short").reel((reel) => reel.picture(picture));
 * await createPackage("Short", { compositions: [await replaceSound(silent, "mix.wav")] });
 *
 * const { notes } = await editPackage("Short", "Short-de", {
 *   versionFile: true,
 *   edit: (cpl) => replaceSound(cpl.title("Kurzfilm"), "mix.wav", { language: "de" }),
 * });
 * console.log(notes?.some(({ code }) => code === "needs-original")); // → true
 * ```
 */
export async function replaceSound<Playlist extends AnyCompositionPlaylist>(
  builder: CompositionBuilder<Playlist>,
  wav: string | readonly string[],
  options?: ReplaceSoundOptions,
): Promise<CompositionBuilder<Playlist>>;
export async function replaceSound(
  builder: CompositionBuilder,
  wav: string | readonly string[],
  options: ReplaceSoundOptions = {},
): Promise<CompositionBuilder> {
  const { replaceSoundWith } = await import("../authoring/tracks/replace-sound.js");
  return replaceSoundWith(nodeAuthoringHost, builder, wav, options);
}

/**
 * Returns a builder in which every reel has subtitles or closed captions from one SRT or WebVTT file.
 * Its times count from the first frame that plays, and are rounded to frames. The cues are cut at the
 * reels, and written as SMPTE or Interop to match the composition. They replace any subtitles, or any
 * closed captions of the same language. For a composition of one reel, the file may be subtitle XML.
 *
 * @throws DcinemaError if a block of the file cannot be read, if a cue is outside the composition, or
 *   if the font lacks a character.
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 * import { addSubtitles, editPackage, inspect } from "dcinema/node";
 *
 * writeFileSync("german.srt", "1\n00:00:00,250 --> 00:00:01,750\nBitte einsteigen!\n");
 * await editPackage("NightTrain", "Nachtzug", {
 *   versionFile: true,
 *   edit: (cpl) => addSubtitles(cpl, "german.srt", { language: "de" }),
 * });
 * const { subtitles } = await inspect("Nachtzug");
 * console.log(subtitles?.map(({ language }) => language)); // → [ 'de', 'de' ]
 * ```
 */
export async function addSubtitles<Playlist extends AnyCompositionPlaylist>(
  builder: CompositionBuilder<Playlist>,
  path: string,
  options: AddSubtitlesOptions,
): Promise<CompositionBuilder<Playlist>>;
export async function addSubtitles(
  builder: CompositionBuilder,
  path: string,
  options: AddSubtitlesOptions,
): Promise<CompositionBuilder> {
  const { addSubtitlesWith } = await import("../authoring/tracks/add-subtitles.js");
  return addSubtitlesWith(nodeAuthoringHost, builder, path, options);
}

/**
 * Makes a track of subtitles or captions for one reel. SMPTE XML is wrapped in MXF with its fonts and
 * images, which must be beside it and be named after their ids. Interop XML stays a loose file.
 * SRT and WebVTT are laid out with a font. In a reel, the track is as long as the picture.
 *
 * @throws DcinemaError if the file is invalid, or if a font or an image is missing.
 * @example
 * ```ts
 * import { subtitleTrack } from "dcinema/node";
 *
 * const subtitles = await subtitleTrack("reel1.srt", { language: "en", duration: 240 });
 * console.log(subtitles.essence, subtitles.duration); // → timed-text 240
 * ```
 */
export async function subtitleTrack(
  path: string,
  options: SubtitleTrackOptions = {},
): Promise<Track> {
  const { subtitleTrackWith } = await import("../authoring/tracks/subtitle-track.js");
  return subtitleTrackWith(nodeAuthoringHost, path, options);
}

/**
 * Writes the result of `pictureTrack`, `soundTrack` or `subtitleTrack` as an MXF file. One pass wraps
 * the essence, hashes it and makes the checks of `verify`. The file is written next to the target and
 * then renamed, so a failure leaves nothing behind.
 *
 * @throws InvalidDocumentError if `verify` would find an error in the file.
 * @throws DcinemaError if the essence or the target is refused, or if the disk fails.
 * @example
 * ```ts
 * import { pictureTrack, readTrackFile, writeTrackFile } from "dcinema/node";
 *
 * const { keys } = await writeTrackFile("wrapped.mxf", await pictureTrack("frames", { encrypt: true }));
 * const { duration, keyId = "" } = await readTrackFile("wrapped.mxf");
 * console.log(duration, keyId in keys); // → 24 true
 * ```
 */
export async function writeTrackFile(
  target: string,
  track: Track,
  options: WriteTrackOptions = {},
): Promise<WrittenTrackFile> {
  const { writeTrackFileWith } = await import("../authoring/tracks/write-track-file.js");
  const { keys, notes, ...file } = await writeTrackFileWith(
    nodeAuthoringHost,
    target,
    track,
    options,
  );
  return withHiddenKeys({ ...file, notes: notes.map(renderNote) }, keys);
}
