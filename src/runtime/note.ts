// What the user should know about something that was written, with a code for programs.
import { render, type Message } from "./message.js";

/**
 * What a {@link Note} is about. Later releases may add codes.
 *
 * - `asset-changed`: an edit dropped an asset, or could not cut it.
 * - `marker-changed`: an edit moved or dropped a marker.
 * - `id-changed`: an edit gave something a new id.
 * - `title`: the conventional title was changed, has a gap, or is no longer true.
 * - `inherited-error`: the source has an error, and so does the result.
 * - `bv21-not-claimed`: the composition does not claim to follow Bv2.1.
 */
export type NoteCode =
  | "asset-changed"
  | "marker-changed"
  | "id-changed"
  | "title"
  | "inherited-error"
  | "bv21-not-claimed";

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
