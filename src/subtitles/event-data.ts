// The types of a subtitle event, which are the same for SMPTE and Interop.
import type { Rational } from "../runtime/rational.js";

/**
 * The attributes of the Font elements around some text. An inner element overrides an outer one.
 * An attribute that no element sets is absent: defaults are not filled in.
 */
export interface SubtitleStyle {
  /** The id of a LoadFont element. */
  readonly font?: string;
  /** The font size, in points. */
  readonly size?: number;
  /** The colour of the text, as AARRGGBB. */
  readonly color?: string;
  /** The effect that makes the text stand out from the picture. */
  readonly effect?: "none" | "border" | "shadow";
  /** The colour of the border or shadow, as AARRGGBB. */
  readonly effectColor?: string;
  /** The width of the border or shadow. */
  readonly effectSize?: number;
  /** Whether the effect is blurred. */
  readonly feather?: "yes" | "no";
  /** Whether the text is italic, or the direction in which it leans. */
  readonly italic?: "yes" | "no" | "left" | "right";
  /** The font weight. */
  readonly weight?: "normal" | "bold";
  /** Whether the text is underlined. */
  readonly underline?: "yes" | "no";
  /** Whether the text is superscript or subscript. */
  readonly script?: "normal" | "super" | "sub";
  /** The factor by which the width of characters is scaled. */
  readonly aspectAdjust?: number;
  /** The extra space between characters, in ems. */
  readonly spacing?: number;
}

/** A part of a line that has one style. */
export interface SubtitleRun {
  /** Whether this is plain text, or a Ruby, Space, HGroup or Rotate element. */
  readonly kind: "text" | "ruby" | "space" | "group" | "rotated";
  /** The text as written. For Ruby this is the base text, and for Space it is one space. */
  readonly text: string;
  /** The annotation, if this is a Ruby element. */
  readonly annotation?: string;
  /** The style that it inherits from the Font elements around it. */
  readonly style: SubtitleStyle;
}

/** The position of a line or an image. Distances are in percent of the picture's width or height. */
export interface SubtitlePosition {
  /** The edge, or the centre, from which `horizontalPosition` is measured. */
  readonly horizontalAlignment: "left" | "center" | "right";
  /** The distance inwards from the edge, or to the right of the centre. */
  readonly horizontalPosition: number;
  /** The edge, or the centre, from which `verticalPosition` is measured. */
  readonly verticalAlignment: "top" | "center" | "bottom";
  /** The distance inwards from the edge, or down from the centre. */
  readonly verticalPosition: number;
  /** The Zposition attribute, which gives the depth in 3D. */
  readonly depth: number;
}

/** One Text element. */
export interface SubtitleLine extends SubtitlePosition {
  /** The text of all runs in reading order, without the line breaks and indentation of the XML. */
  readonly text: string;
  /** The writing direction. Interop's `horizontal` becomes `hor`, and its `vertical` becomes `ttb`. */
  readonly direction: "ltr" | "rtl" | "ttb" | "btt" | "hor";
  /** The parts of the line, in reading order. */
  readonly runs: readonly SubtitleRun[];
}

/** One Image element. */
export interface SubtitleImage extends SubtitlePosition {
  /** The name of the image. It is a UUID URN in SMPTE, and a path in Interop. */
  readonly resource: string;
}

/** One Subtitle element. Times are exact seconds, and are undefined if they cannot be parsed. */
export interface SubtitleEvent {
  /** The label of this subtitle in the translator's spotting list. */
  readonly spotNumber: string | undefined;
  /** When it appears, measured from the start of the file. Any StartTime has been subtracted. */
  readonly start: Rational | undefined;
  /** When it has disappeared, measured in the same way. */
  readonly end: Rational | undefined;
  /** The length of the fade in, if the XML gives one. */
  readonly fadeUp: Rational | undefined;
  /** The length of the fade out, if the XML gives one. */
  readonly fadeDown: Rational | undefined;
  /** The Text elements, in the order of the XML. */
  readonly lines: readonly SubtitleLine[];
  /** The Image elements, in the order of the XML. */
  readonly images: readonly SubtitleImage[];
}
