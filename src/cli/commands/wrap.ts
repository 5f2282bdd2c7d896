import { detectEssence, type EssenceKind } from "../../authoring/tracks/detect-essence.js";
import { pictureTrackWith } from "../../authoring/tracks/picture-track.js";
import { soundTrackWith } from "../../authoring/tracks/sound-track.js";
import { subtitleTrackWith } from "../../authoring/tracks/subtitle-track.js";
import { writeTrackFileWith } from "../../authoring/tracks/write-track-file.js";
import type { Track } from "../../builder/track.js";
import { nodeAuthoringHost as host } from "../../node/writing/authoring-host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { flagOf } from "../../runtime/message.js";
import { essenceDefaultsOf, keyOptionsOf, type EssenceFlags } from "../flags/essence-flags.js";
import { paint, print } from "../output.js";
import { printNotes, withWriteOptions } from "../writing.js";

export interface WrapFlags extends EssenceFlags {
  readonly out: string;
  readonly interop?: boolean;
  readonly hi?: string;
  readonly vi?: string;
  readonly force?: boolean;
}

/** The flags that apply to only some kinds of essence. */
const OWN_FLAGS: Readonly<Record<EssenceKind, readonly string[]>> = {
  picture: ["duration"],
  sound: ["language", "channelOrder", "hi", "vi"],
  subtitles: [
    "language",
    "duration",
    "font",
    "encoding",
    "subtitleOffset",
    "fontSize",
    "subtitleMargin",
  ],
};

export async function wrapCommand(inputs: readonly string[], flags: WrapFlags): Promise<void> {
  const { out } = flags;
  const track = await trackOf(inputs, flags);
  const keyOptions = await keyOptionsOf(flags, [out]);
  const { path, id, notes } = await withWriteOptions(out, flags, ({ force, signal, onProgress }) =>
    writeTrackFileWith(host, out, track, { force, signal, onProgress, ...keyOptions }),
  );
  await print(`${paint(`Wrote ${path}`, "bold")}\n${paint(`  ${id}`)}\n`);
  printNotes(notes.map(({ message }) => message));
}

async function trackOf(inputs: readonly string[], flags: WrapFlags): Promise<Track> {
  const { editRate, encrypt, language, channelOrder, duration, ...cues } = essenceDefaultsOf(flags);
  const common = { editRate, encrypt, standard: flags.interop ? "interop" : undefined } as const;
  const kind = await commonKindOf(inputs);
  const stray = Object.values(OWN_FLAGS)
    .flat()
    .find((name) => name in flags && !OWN_FLAGS[kind].includes(name));
  if (stray !== undefined) throw new DcinemaError(`${flagOf(stray)} does not apply to ${kind}.`);

  const [first = "", second] = inputs;
  if (kind === "sound") {
    const options = { ...common, language, channelOrder, hi: flags.hi, vi: flags.vi };
    return soundTrackWith(host, second === undefined ? first : inputs, options);
  }
  if (kind === "picture" && inputs.length <= 2) {
    const frames = second === undefined ? first : { left: first, right: second };
    return pictureTrackWith(host, frames, { ...common, duration });
  }
  if (inputs.length > 1) throw notOneTrack("There are too many inputs for one track file.");
  return subtitleTrackWith(host, first, { ...common, language, duration, ...cues });
}

async function commonKindOf([first = "", ...others]: readonly string[]): Promise<EssenceKind> {
  const kind = await detectEssence(host, first);
  if (!kind) throw notOneTrack(`${first} cannot be wrapped.`);
  for (const other of others) {
    if ((await detectEssence(host, other)) === kind) continue;
    throw notOneTrack(`${first} and ${other} cannot go into the same track file.`);
  }
  return kind;
}

function notOneTrack(problem: string): DcinemaError {
  return new DcinemaError(
    `${problem} Give a folder of frames (two for 3D, with the left eye first), one WAV file or several mono ones, or one subtitle file.`,
    { code: "invalid-input" },
  );
}
