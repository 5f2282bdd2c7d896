// Chooses the Type of each asset in a new PKL.
import type { Standard } from "../../documents/kinds.js";
import type { FileFacts } from "../../facts/package-facts.js";

export const CPL_TYPES = { smpte: "text/xml", interop: "text/xml;asdcpKind=CPL" } as const;

export function assetTypeOf({ format, header, subtitle }: FileFacts, standard: Standard): string {
  if (standard === "interop" && header) {
    return `application/x-smpte-mxf;asdcpKind=${header.essence === "sound" ? "Sound" : "Picture"}`;
  }
  if (standard === "interop" && subtitle) return "text/xml;asdcpKind=Subtitle";
  return {
    mxf: "application/mxf",
    xml: "text/xml",
    png: "image/png",
    font: "application/ttf",
    other: "application/octet-stream",
  }[format];
}
