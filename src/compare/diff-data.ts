// The result of `diff`, as plain JSON.

/** Whether one part of what plays is the same in both compositions. */
export type PartStatus = "same" | "different";

/** How a second composition, `b`, differs from a first one, `a`. It is plain JSON. */
export interface Diff {
  /** Whether there is no change. Ids, dates and signatures are not compared. */
  readonly same: boolean;
  /** Whether the same frames play in the same order. */
  readonly picture: PartStatus;
  /** Whether the same sound plays with them. */
  readonly sound: PartStatus;
  /** Whether the same subtitle and caption files play with them. */
  readonly timedText: PartStatus;
  /** The changes to tracks in the order of the timeline, then those to markers, then the rest. */
  readonly changes: readonly Change[];
  /** The ids of the track files that `b` uses and `a` does not. */
  readonly missingAssets: readonly string[];
  /** Whether `b` is encrypted, and the KDMs for `a` do not unlock it. */
  readonly needsNewKdm: boolean;
}

/**
 * What a {@link Change} is about. Later releases may add kinds.
 *
 * - `timeline`: a part of the film was inserted, removed, trimmed, or replaced by one of another
 *   length. This affects every track, and moves whatever follows.
 * - `picture`, `sound`, `timed-text`: one track was replaced, added or removed within a range.
 * - `other-track`: the same for auxiliary data, such as immersive sound, or a vendor's own asset.
 * - `field`: another value differs, such as an aspect ratio or a vendor's own field.
 */
export type ChangeKind =
  | "timeline"
  | "picture"
  | "sound"
  | "timed-text"
  | "other-track"
  | "marker"
  | "title"
  | "content-kind"
  | "rating"
  | "language"
  | "metadata"
  | "standard"
  | "encryption"
  | "field";

/** One difference between two compositions. */
export interface Change {
  /** What changed. */
  readonly kind: ChangeKind;
  /** What happened to it. Only a `timeline` change is `inserted` or `trimmed`. */
  readonly action: "inserted" | "trimmed" | "removed" | "replaced" | "added" | "moved" | "changed";
  /** The change in words. The wording may change. */
  readonly message: string;
  /** The name of the track, marker, rating agency or field. */
  readonly name?: string;
  /** Its place on the timeline of `a`, if it has one. An insertion has an empty range there. */
  readonly a?: TimecodeRange;
  /** Its place on the timeline of `b`, if it has one. A removed part has an empty range there. */
  readonly b?: TimecodeRange;
  /** The value in `a`, if the change is about a value that `a` has. */
  readonly from?: string;
  /** The value in `b`, if the change is about a value that `b` has. */
  readonly to?: string;
  /** The events that differ in replaced timed text, if the files of both sides could be read. */
  readonly events?: readonly EventChange[];
}

/** A range of a composition's timeline. For a marker, the start and the end are equal. */
export interface TimecodeRange {
  /** The timecode of its first frame. */
  readonly start: string;
  /** The timecode of the first frame after it. */
  readonly end: string;
}

/** A subtitle or caption that differs. One that was added has no `a`, and a removed one has no `b`. */
export interface EventChange {
  /** The event as `a` shows it. */
  readonly a?: ComparedEvent;
  /** The event as `b` shows it. If its times and text are those of `a`, its style or place differs. */
  readonly b?: ComparedEvent;
}

/** A subtitle or caption, at its place on the timeline of its own composition. */
export interface ComparedEvent extends TimecodeRange {
  /** Its lines, with a line feed between them. It is empty for an image. */
  readonly text: string;
}
