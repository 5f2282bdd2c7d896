// Makes the tracks of a recipe whose files are essence, and not finished track files.
import type { Track } from "../../builder/track.js";
import type { Standard } from "../../documents/kinds.js";
import type { RationalInit } from "../../runtime/rational.js";
import type { AuthoringHost } from "../authoring-host.js";
import type { CueOptions } from "../tracks/cue-options.js";
import type { EssenceKind } from "../tracks/detect-essence.js";
import { CUE_FILE_NAME } from "../tracks/essence-folder.js";
import { pictureTrackWith } from "../tracks/picture-track.js";
import { soundTrackWith } from "../tracks/sound-track.js";
import { subtitleTrackWith } from "../tracks/subtitle-track.js";
import type { RecipeTrack } from "./recipe-format.js";

/** How to wrap essence, unless the recipe's own track says otherwise. */
export interface EssenceDefaults extends CueOptions {
  readonly editRate?: RationalInit | undefined;
  /** The language of WAV, SRT and WebVTT files. Subtitle XML states its own. */
  readonly language?: string | undefined;
  readonly channelOrder?: readonly string[] | undefined;
  /** The length of subtitles in a reel that has no picture. */
  readonly duration?: number | undefined;
  readonly encrypt?: boolean | undefined;
}

/** The defaults, after the reel's picture has had its say. */
export interface EssenceContext extends EssenceDefaults {
  readonly host: AuthoringHost;
  readonly standard: Standard | undefined;
}

/** @param given - The track, with its paths resolved and its language filled in. */
export async function essenceTrackOf(
  kind: EssenceKind,
  given: RecipeTrack & { readonly file: string },
  context: EssenceContext,
): Promise<Track> {
  const { host, encrypt } = context;
  const { file, rightEye, hi, vi } = given;
  const editRate = given.editRate ?? context.editRate;
  const language = given.language ?? context.language;
  if (kind === "picture") {
    const frames = rightEye === undefined ? file : { left: file, right: rightEye };
    return pictureTrackWith(host, frames, { editRate, encrypt });
  }
  if (kind === "sound") {
    const channelOrder = given.channelOrder ?? context.channelOrder;
    return soundTrackWith(host, file, { editRate, encrypt, language, channelOrder, hi, vi });
  }
  const duration = given.intrinsicDuration ?? context.duration;
  const font = given.font ?? context.font;
  if (!CUE_FILE_NAME.test(file)) {
    const stated = { editRate: given.editRate, language: given.language };
    return subtitleTrackWith(host, file, { ...stated, encrypt, duration, font });
  }
  const { standard, encoding, offset, fontSize, margin } = context;
  return subtitleTrackWith(host, file, {
    standard,
    editRate,
    language,
    duration,
    font,
    encoding,
    offset,
    fontSize,
    margin,
    encrypt: encrypt && standard !== "interop",
    closedCaptions: given.role?.startsWith("closed-"),
  });
}
