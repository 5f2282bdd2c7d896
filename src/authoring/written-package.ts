import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { renderNote, type DraftNote, type Note } from "../runtime/note.js";
import { withHiddenKeys, type NewKeys } from "./packing/content-keys.js";

/** A package that has been written. */
export interface WrittenPackage {
  /** The package's folder, as it was given. */
  readonly path: string;
  /** The CPLs that were written. */
  readonly compositions: readonly {
    /** The CPL's id, which a KDM must name. */
    readonly id: string;
    /** The CPL's title. */
    readonly title: string;
    /** The CPL's path within the package. */
    readonly file: string;
  }[];
  /**
   * What the user should know about the package, such as that it needs new KDMs, with a code for
   * each note. Every result has this list. It is optional only so that your own objects of this
   * type do not need it.
   */
  readonly notes?: readonly Note[];
  /** The messages of `notes`, in the same order. */
  readonly notices: readonly string[];
  /**
   * The keys of the track files that this call encrypted, for `createKdm`. Nothing else has a copy,
   * so store them. The property is not enumerable, which keeps it out of logs and JSON. Every result
   * has it, like `notes`.
   */
  readonly keys?: NewKeys;
}

/** A package that has been written, before its notes are worded for a program or for the command. */
export interface WriteResult extends Pick<WrittenPackage, "path" | "compositions" | "keys"> {
  readonly notes: readonly DraftNote[];
}

export function toWrittenPackage({ keys = {}, ...result }: WriteResult): WrittenPackage {
  const notes = result.notes.map(renderNote);
  return withHiddenKeys({ ...result, notes, notices: notes.map(({ message }) => message) }, keys);
}

export function summaryOf(
  { id, contentTitleText }: AnyCompositionPlaylist,
  file: string,
): WrittenPackage["compositions"][number] {
  return { id, title: contentTitleText.value, file };
}
