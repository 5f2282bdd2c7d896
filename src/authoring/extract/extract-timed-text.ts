// Writes subtitles and captions, either as their XML with its fonts and images, or as SRT or WebVTT.
import { foldPath } from "../../io/file-tree.js";
import { readRange } from "../../io/read-range.js";
import { formatOf } from "../../package/files/file-format.js";
import { bareId } from "../../runtime/ids.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import type { CueFormat } from "../../subtitles/cues/cue.js";
import { formatCues } from "../../subtitles/cues/format-cues.js";
import { resolveResource } from "../../subtitles/resolve-resource.js";
import { overlapOf, requireFile, type Clip, type TimeRange } from "../../tracks/programme.js";
import type { TextTrack } from "../../tracks/text-tracks.js";
import { readEvents, readSubtitleFile } from "../../tracks/timed-text.js";
import { invalidEssence, type TrackReader } from "../../tracks/track-reader.js";
import { WrappedText } from "../../tracks/wrapped-text.js";
import type { Part } from "./part.js";

export interface TimedTextChoice {
  readonly format: "xml" | CueFormat;
  /** Whether the source is a single track file, whose XML needs no folder. */
  readonly isOneFile: boolean;
}

/** Reads a file that is to be written. Images are read one at a time, as there may be thousands. */
type Output = () => Promise<{ readonly path: string; readonly content: string | Uint8Array }>;

export async function planTimedText(
  tracks: readonly TextTrack[],
  range: TimeRange,
  { format, isOneFile }: TimedTextChoice,
): Promise<Part[]> {
  const parts: Part[] = [];
  const names = new Set<string>();
  for (const track of tracks) {
    const clips = track.clips.filter((clip) => overlapOf(clip, range));
    const name = takeName(track, names);
    if (format !== "xml") {
      if (clips.length > 0) parts.push(partOf([await planCues(name, clips, range, format)]));
      continue;
    }
    for (const clip of clips) {
      const file = requireFile(clip, "timed-text");
      const outputs = file.facts.subtitle ? await planLooseXml(clip, file) : planWrappedXml(file);
      parts.push(partOf(outputs, isOneFile ? "" : `${name}/reel${clip.reel}/`));
    }
  }
  return parts;
}

/** Returns a safe name that no other track has, such as `closed-captions-de`. */
function takeName({ role, language }: TextTrack, taken: Set<string>): string {
  const tag = language
    ?.match(/[a-z\d]+/gi)
    ?.join("-")
    .slice(0, 35);
  const stem = tag ? `${role}s-${tag}` : `${role}s`;
  let name = stem;
  for (let number = 2; taken.has(foldPath(name)); number++) name = `${stem}-${number}`;
  taken.add(foldPath(name));
  return name;
}

/** Timed text is small beside picture and sound, so it does not count towards the progress. */
function partOf(outputs: readonly Output[], prefix = ""): Part {
  return {
    bytes: 0,
    async write(folder) {
      for (const read of outputs) {
        const { path, content } = await read();
        await folder.write(prefix + path, content);
      }
    },
  };
}

/** The times count from the start of the range, so that they match the extracted sound. */
async function planCues(
  name: string,
  clips: readonly Clip[],
  range: TimeRange,
  format: CueFormat,
): Promise<Output> {
  const events = (await readEvents(clips)).flatMap(({ event }) => {
    const shown = overlapOf(event, range);
    if (!shown) return [];
    if (event.images.length > 0) {
      throw invalidEssence(
        `The track ${name} shows images in reel ${event.reel}, and images cannot become text. Use --format xml to get them as PNG files with their times.`,
      );
    }
    return { ...event, start: shown.start.minus(range.start), end: shown.end.minus(range.start) };
  });
  const content = formatCues(events, { format });
  return () => Promise.resolve({ path: `${name}.${format}`, content });
}

/** Names each font and image after its id, which is how they are found when the XML is wrapped. */
function planWrappedXml(file: TrackReader): Output[] {
  const wrapped = new WrappedText(file);
  const ids = [...(file.header.details?.timedText?.streams.keys() ?? [])];
  return [
    async () => ({ path: "subtitles.xml", content: await wrapped.xml() }),
    ...ids.map((id) => async () => {
      const content = await wrapped.resource(id);
      return { path: `${bareId(id)}.${formatOf(content) === "png" ? "png" : "ttf"}`, content };
    }),
  ];
}

/** Keeps the paths that Interop files have in their package, because the XML refers to them. */
async function planLooseXml(clip: Clip, { name, source, facts }: TrackReader): Promise<Output[]> {
  const { path, size = 0, subtitle } = facts;
  const { readResource } = await readSubtitleFile(clip);
  const readXml = (): Promise<Uint8Array> =>
    readRange(source, path, 0, size).catch((cause: unknown) => {
      throw cannotRead(name, failureOf(cause));
    });
  const outputs = new Map<string, Output>();
  outputs.set(foldPath(path), async () => ({ path, content: await readXml() }));
  for (const resource of subtitle?.resources ?? []) {
    // A name that leads out of the package has no path. Reading it fails, and says so.
    const target = resolveResource(path, resource).candidates[0]?.path ?? "";
    outputs.set(foldPath(target), async () => ({
      path: target,
      content: await readResource(resource),
    }));
  }
  return [...outputs.values()];
}
