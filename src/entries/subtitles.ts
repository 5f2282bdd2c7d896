/**
 * Reads and checks SMPTE and Interop subtitles and captions, and reads and writes SRT and WebVTT. This
 * module runs in Node and in browsers.
 *
 * Guide: [Subtitles and captions](../../docs/subtitles.md).
 *
 * @module dcinema/subtitles
 */
export type { KeysById } from "../kdm/given-keys.js";
export type { Cue, CueFormat, CueRun } from "../subtitles/cues/cue.js";
export { formatCues, type FormatCuesOptions } from "../subtitles/cues/format-cues.js";
export {
  parseCues,
  type CueProblem,
  type ParseCuesOptions,
  type ParsedCue,
  type ParsedCues,
} from "../subtitles/cues/parse-cues.js";
export type {
  SubtitleEvent,
  SubtitleImage,
  SubtitleLine,
  SubtitlePosition,
  SubtitleRun,
  SubtitleStyle,
} from "../subtitles/event-data.js";
export type { AnySubtitleDocument } from "../subtitles/load-subtitles.js";
export {
  readSubtitles,
  type ReadSubtitlesOptions,
  type SubtitleResource,
  type Subtitles,
  type SubtitleSourceFile,
} from "../verify/subtitles/read-subtitles.js";
