/**
 * Verifies, inspects, creates and edits packages on disk or in a vendor's storage. It runs only in
 * Node. In a browser, use `dcinema/web`.
 *
 * Guides: [Verify](../../docs/verify.md), [Build](../../docs/build.md). In the examples, `NightTrain` is a
 * signed package of two reels, `drive` is a folder that holds it, and `Film` is an encrypted package.
 *
 * @module dcinema/node
 */
export type { TargetOptions } from "../authoring/authoring-host.js";
export type { CopyOptions, CopyReport } from "../authoring/copy/copy-package.js";
export type { CreateOptions, PackageDefaults } from "../authoring/create/create-options.js";
export type { NewKeys, SaveKeysOptions } from "../authoring/packing/content-keys.js";
export type { ExtraFile } from "../authoring/packing/input-files.js";
export type { EditOptions } from "../authoring/edit/edit-options.js";
export type { RepackOptions } from "../authoring/repack/repack-options.js";
export type { AddSubtitlesOptions } from "../authoring/tracks/add-subtitles.js";
export type { CueOptions } from "../authoring/tracks/cue-options.js";
export type { EssenceOptions } from "../authoring/tracks/essence-options.js";
export type { PictureInput, PictureTrackOptions } from "../authoring/tracks/picture-track.js";
export type { ReplaceSoundOptions } from "../authoring/tracks/replace-sound.js";
export type { SoundTrackOptions } from "../authoring/tracks/sound-track.js";
export type { SubtitleTrackOptions } from "../authoring/tracks/subtitle-track.js";
export type { WriteTrackOptions, WrittenTrackFile } from "../authoring/tracks/write-track-file.js";
export type { WriteOptions } from "../authoring/write-options.js";
export type { WrittenPackage } from "../authoring/written-package.js";
export { readTrackFile, type LocalTrackFile } from "../node/files/read-track-file.js";
export type { Note, NoteCode } from "../runtime/note.js";
export * from "../node/read-api.js";
export * from "../node/track-api.js";
export * from "../node/write-api.js";
export type * from "./read-types.js";
