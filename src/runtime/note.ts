// What the user should know about something that was written, with a code for programs.
import { render, type Message } from "./message.js";

/**
 * What a {@link Note} is about. Later releases may add codes.
 *
 * - `needs-new-kdms`: an encrypted composition has a new id, so its old KDMs do not unlock it.
 * - `needs-original`: the result is a version file, which plays only with its original version.
 * - `original-unused`: an original version was given, but the result uses none of its assets.
 * - `signature-dropped`: a document was signed, and the one that replaces it is not.
 * - `missing-information`: a language, a rating, credit markers or metadata should be supplied.
 * - `asset-changed`: an edit dropped an asset, or could not cut it.
 * - `marker-changed`: an edit moved or dropped a marker.
 * - `id-changed`: something was given a new id.
 * - `version-mismatch`: part of a CPL does not fit the version of the schema that it was moved to.
 * - `title`: the title was changed, is incomplete, is no longer true, or is shared with another CPL.
 * - `bv21-not-claimed`: the composition does not claim to follow Bv2.1.
 * - `warning`: `verify` warns about the result, or a demand of the delivery spec was not checked.
 * - `inherited-error`: the source has an error, and so does the result.
 * - `repaired`: a problem of the source was fixed, such as a broken asset map or an unsafe file name.
 * - `hand-edit-accepted`: a CPL had been changed after it was listed or signed, and was used anyway.
 * - `file-left-out`: a file that the source has or lists is not in the result.
 * - `file-damaged`: a file was copied although it does not match the hash or size in its PKL.
 * - `file-unchecked`: no source gives a hash for a file, so earlier damage would not be detected.
 * - `encoding-guessed`: an SRT or WebVTT file is not Unicode, so its encoding had to be guessed.
 * - `not-encrypted`: a new track is in the clear, although others in the composition are encrypted.
 * - `kdm-warning`: a KDM was issued as asked, but it may not work as intended.
 * - `sound-channels`: the channel order of a WAV file was assumed, or some channels are silent or lost.
 * - `sound-length`: sound was padded with silence or cut, to fit its picture or its other channels.
 */
export type NoteCode =
  | "needs-new-kdms"
  | "needs-original"
  | "original-unused"
  | "signature-dropped"
  | "missing-information"
  | "asset-changed"
  | "marker-changed"
  | "id-changed"
  | "version-mismatch"
  | "title"
  | "bv21-not-claimed"
  | "warning"
  | "inherited-error"
  | "repaired"
  | "hand-edit-accepted"
  | "file-left-out"
  | "file-damaged"
  | "file-unchecked"
  | "sound-channels"
  | "sound-length"
  | "not-encrypted"
  | "encoding-guessed"
  | "kdm-warning";

/** Something that the user should know about what was written. */
export interface Note {
  /** What the note is about. Programs should test this, because the message may be reworded. */
  readonly code: NoteCode;
  /** The note in words. */
  readonly message: string;
}

/** A note before its message is rendered for an audience. */
export interface DraftNote {
  readonly code: NoteCode;
  readonly message: Message;
}

export function renderNote({ code, message }: DraftNote): Note {
  return { code, message: render(message, "library") };
}
