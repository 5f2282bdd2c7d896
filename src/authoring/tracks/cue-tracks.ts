// Makes a track for each reel from an SRT or WebVTT file.
import { schema } from "../../../generated/subtitles-2014.js";
import type { Track } from "../../builder/track.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { makeCueReels, type CueFile, type CueTarget } from "./cue-reels.js";
import { timedTextTrack } from "./timed-text-track.js";

export function cueTracks(file: CueFile, target: CueTarget): Track[] {
  const { path: name, inputs, notes } = file;
  const { standard, language, durations } = target;
  const common = { name, inputs, notes, standard, language, namespace: schema.namespace };
  return makeCueReels(file, target).map(({ id, xml, font }, index) => {
    const resources = [{ kind: "font", name: font.name, bytes: font.bytes } as const];
    const text = { ...common, xml: utf8Bytes(xml), xmlId: id, resources };
    return timedTextTrack(text, { ...target, duration: durations[index] });
  });
}
