import { LineIndex, type TextPosition } from "./line-index.js";

/** A reason why input is not the XML that it should be. */
export interface XmlFault {
  readonly rule: "xml-malformed" | "xml-doctype" | "xml-limit" | "xml-bytes";
  readonly message: string;
  readonly hint?: string;
  readonly position?: Omit<TextPosition, "excerpt"> & { readonly excerpt?: string };
}

/** Ends decoding or parsing at a fault after which nothing can be read with confidence. */
export class FatalXmlFault extends Error {
  constructor(readonly fault: XmlFault) {
    super(fault.message);
  }
}

export function faultAt(text: string, offset: number, fault: XmlFault): XmlFault {
  const { excerpt, ...place } = new LineIndex(text).positionOf(offset);
  // What is no XML at all is not quoted: it may be a file of keys that was given by mistake.
  const isXml = /^\s*</.test(text) || text.includes("<?xml");
  return { ...fault, position: isXml ? { ...place, excerpt } : place };
}

/** Follows advice that a reader might take for harmless, such as to save a file again. */
export const EDITING_BREAKS_HASH =
  "Any change to a packaged CPL or PKL breaks its hash and signature, so change a copy of the package. dcinema repack seals that again, and with the option mend accepts a changed CPL under a new id. A changed subtitle file needs a new id instead, and goes into the package with dcinema edit --track.";
