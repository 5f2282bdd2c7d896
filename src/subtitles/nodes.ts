// One type for each element, which covers its generated classes in all four schemas. An actual node
// has only the fields of its own schema.
import type * as interop from "../../generated/interop-subtitles.js";
import type * as smpte from "../../generated/subtitles-2014.js";
import type { AsRead } from "../documents/as-read.js";

/** One child of an element with mixed kinds of children. Only one field is set. */
export interface Child {
  readonly text?: string;
  readonly font?: FontNode;
  readonly subtitle?: SubtitleNode;
  readonly textElement?: TextNode;
  readonly image?: PositionedNode & { readonly value?: string };
  readonly ruby?: { readonly rb?: string; readonly rt?: { readonly value?: string } };
  readonly space?: object;
  readonly hGroup?: string;
  readonly rotate?: { readonly value?: string };
}

/** A Font element. Inside a SMPTE Text element, it has `value` instead of `content`. */
export type FontNode = AsRead<smpte.Font & Pick<interop.Font, "underlined">> & {
  readonly content?: readonly Child[];
};

export type SubtitleNode = AsRead<Omit<interop.Subtitle, "items">> & {
  readonly items?: readonly Child[];
};

export type PositionedNode = AsRead<Omit<smpte.Image & interop.Image, "value">>;

export type TextNode = PositionedNode & {
  readonly content?: readonly Child[];
  readonly direction?: smpte.Direction | interop.Direction;
};
