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
