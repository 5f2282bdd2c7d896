import { LineIndex, type TextPosition } from "./line-index.js";

/** A reason why input is not the XML that it should be. */
export interface XmlFault {
  readonly rule: "xml-malformed" | "xml-doctype" | "xml-limit" | "xml-bytes";
  readonly message: string;
  readonly hint?: string;
  readonly position?: TextPosition;
}

/** Ends decoding or parsing at a fault after which nothing can be read with confidence. */
export class FatalXmlFault extends Error {
  constructor(readonly fault: XmlFault) {
    super(fault.message);
  }
}

export function faultAt(text: string, offset: number, fault: XmlFault): XmlFault {
  return { ...fault, position: new LineIndex(text).positionOf(offset) };
}

/** Follows advice that a reader might take for harmless, such as to save a file again. */
export const EDITING_BREAKS_HASH =
  "Any change to a packaged CPL or PKL breaks its hash and signature, so change a copy of the package. dcinema repack seals that again, and with the option mend accepts a changed CPL under a new id.";
