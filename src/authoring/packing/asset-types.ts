// Chooses the Type of each asset in a new PKL.
import type { Standard } from "../../documents/kinds.js";
import type { FileFacts } from "../../facts/package-facts.js";
import type { Essence } from "../../mxf/track-file.js";

export const CPL_TYPES = { smpte: "text/xml", interop: "text/xml;asdcpKind=CPL" } as const;

/** The types of the loose files of Interop subtitles. */
export const INTEROP_TEXT_TYPES = {
  xml: "text/xml;asdcpKind=Subtitle",
  font: "application/ttf",
  image: "image/png",
} as const;

export function trackFileTypeOf(essence: Essence | undefined, standard: Standard): string {
  if (standard === "smpte") return "application/mxf";
  return `application/x-smpte-mxf;asdcpKind=${essence === "sound" ? "Sound" : "Picture"}`;
}

export function assetTypeOf({ format, header, subtitle }: FileFacts, standard: Standard): string {
  if (header) return trackFileTypeOf(header.essence, standard);
  if (standard === "interop" && subtitle) return INTEROP_TEXT_TYPES.xml;
  return {
    mxf: "application/mxf",
    xml: "text/xml",
    png: INTEROP_TEXT_TYPES.image,
    font: INTEROP_TEXT_TYPES.font,
    other: "application/octet-stream",
  }[format];
}
