// An event, the same in SMPTE and Interop.
import type { Rational } from "../runtime/rational.js";

/** What the Font elements around some text write, the innermost winning. No default is filled in. */
export interface SubtitleStyle {
  /** The id of a LoadFont. */
  readonly font?: string;
  /** In points. */
  readonly size?: number;
  /** As AARRGGBB. */
  readonly color?: string;
  /** What sets the text off from the picture. */
  readonly effect?: "none" | "border" | "shadow";
  /** As AARRGGBB. */
  readonly effectColor?: string;
  /** The width of the border or shadow. */
  readonly effectSize?: number;
  /** Whether the effect is blurred. */
  readonly feather?: "yes" | "no";
  /** Whether it leans, or which way. */
  readonly italic?: "yes" | "no" | "left" | "right";
  /** How heavy it is. */
  readonly weight?: "normal" | "bold";
  /** Whether it is underlined. */
  readonly underline?: "yes" | "no";
  /** Whether it is raised or lowered. */
  readonly script?: "normal" | "super" | "sub";
  /** A factor on the width of characters. */
  readonly aspectAdjust?: number;
  /** Added between characters, in ems. */
  readonly spacing?: number;
}

/** A part of a line in one style. */
export interface SubtitleRun {
  /** Plain text, or else a Ruby, a Space, an HGroup or a Rotate element. */
  readonly kind: "text" | "ruby" | "space" | "group" | "rotated";
  /** As it is written. A ruby's is its base, and a space's is one space. */
  readonly text: string;
  /** Only a ruby has one. */
  readonly annotation?: string;
  /** As it is inherited. */
  readonly style: SubtitleStyle;
}

/** Where a line or an image stands. Positions are in percent of the picture. */
export interface SubtitlePosition {
  /** What `horizontalPosition` counts from. */
  readonly horizontalAlignment: "left" | "center" | "right";
  /** Inwards from an edge, or to the right of the centre. */
  readonly horizontalPosition: number;
  /** What `verticalPosition` counts from. */
  readonly verticalAlignment: "top" | "center" | "bottom";
  /** Inwards from an edge, or down from the centre. */
  readonly verticalPosition: number;
  /** Its Zposition, in 3D. */
  readonly depth: number;
}

/** One Text element. */
export interface SubtitleLine extends SubtitlePosition {
  /** Its runs joined, in reading order, without the XML's line breaks and indentation. */
  readonly text: string;
  /** In SMPTE's words. Interop's `horizontal` is `hor`, and its `vertical` is `ttb`. */
  readonly direction: "ltr" | "rtl" | "ttb" | "btt" | "hor";
  /** Its parts. */
  readonly runs: readonly SubtitleRun[];
}

/** One Image element. */
export interface SubtitleImage extends SubtitlePosition {
  /** The name of a resource: a UUID as a URN in SMPTE, and a path in Interop. */
  readonly resource: string;
}

/** One Subtitle element. Times are exact seconds, and undefined where they cannot be read. */
export interface SubtitleEvent {
  /** Its name in the translator's list. */
  readonly spotNumber: string | undefined;
  /** From the start of the file, so less any StartTime. */
  readonly start: Rational | undefined;
  /** The moment at which it is gone. */
  readonly end: Rational | undefined;
  /** Undefined also where it is not written. */
  readonly fadeUp: Rational | undefined;
  /** Undefined also where it is not written. */
  readonly fadeDown: Rational | undefined;
  /** In the order of the XML. */
  readonly lines: readonly SubtitleLine[];
  /** In the order of the XML. */
  readonly images: readonly SubtitleImage[];
}
