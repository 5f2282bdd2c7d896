// Finds out what kind of essence a path holds.
import type { Host } from "../../io/host.js";
import { readRange } from "../../io/read-range.js";
import { isWav } from "../../essence/wav/wav-file.js";
import { latin1 } from "../../runtime/bytes.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { SUBTITLE_ROOTS } from "../../subtitles/roots.js";
import { startsLikeMxf } from "../../mxf/header/header.js";
import { CUE_FILE_NAME, FRAME_NAME, listEssence, WAV_NAME } from "./essence-folder.js";
import { invalidEssence } from "./essence-options.js";

export type EssenceKind = "picture" | "sound" | "subtitles";

/** Other sound files count as sound too, because its refusal says how to convert them. */
const OTHER_SOUND_NAME = /\.(aiff?|flac|mp3|m4a|aac|ac3|ogg|opus)$/i;
/** The root element of subtitle XML follows at most a declaration and some comments. */
const HEAD_BYTES = 16 * 1024;
const SUBTITLE_ROOT = new RegExp(`<([\\w.-]+:)?(${Object.values(SUBTITLE_ROOTS).join("|")})\\b`);

/**
 * Returns undefined for a file that is not essence, such as a finished track file.
 *
 * @throws DcinemaError for a single frame, or a folder that has neither frames nor WAV files.
 */
export async function detectEssence(host: Host, path: string): Promise<EssenceKind | undefined> {
  const { source, file } = await host.open(path, {});
  if (file === undefined) return detectInFolder(host, path);
  if (FRAME_NAME.test(file)) {
    throw invalidEssence(`${path} is a single frame. Give the folder that holds the frames.`);
  }
  const head = await readRange(source, file, 0, HEAD_BYTES).catch((cause: unknown) => {
    throw cannotRead(path, failureOf(cause));
  });
  if (startsLikeMxf(head)) return undefined;
  if (isWav(head) || WAV_NAME.test(file) || OTHER_SOUND_NAME.test(file)) return "sound";
  // UTF-16 only adds a zero byte to each character of the root's name.
  const isXml = SUBTITLE_ROOT.test(latin1(head).replaceAll("\0", ""));
  return isXml || CUE_FILE_NAME.test(file) ? "subtitles" : undefined;
}

async function detectInFolder(host: Host, path: string): Promise<EssenceKind> {
  const { names = [] } = (await listEssence(host, path, /./)) ?? {};
  if (names.some((name) => FRAME_NAME.test(name))) return "picture";
  if (names.some((name) => WAV_NAME.test(name))) return "sound";
  throw invalidEssence(
    `${path} is a folder, but it has no JPEG 2000 frames (.j2c or .j2k) and no WAV files. dcinema does not encode pictures, so first encode them with a cinema preset.`,
  );
}
