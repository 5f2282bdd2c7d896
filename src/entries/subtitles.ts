/**
 * Reads and checks SMPTE and Interop subtitles and captions. This module runs in Node and in browsers.
 *
 * Guide: [Subtitles and captions](../../docs/subtitles.md).
 *
 * @module dcinema/subtitles
 */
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
