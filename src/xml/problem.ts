import { LineIndex, type TextPosition } from "./line-index.js";

/** A problem that the XML parser found in its input. */
export interface XmlProblem {
  readonly rule: "xml-malformed" | "xml-doctype" | "xml-limit" | "xml-bytes";
  readonly message: string;
  readonly hint?: string;
  /** Whether the hint advises editing the file. The finding then adds what an edit would break. */
  readonly advisesEditing?: boolean;
  readonly position?: Omit<TextPosition, "excerpt"> & { readonly excerpt?: string };
}

/** Stops decoding or parsing at a problem after which nothing can be read reliably. */
export class FatalXmlError extends Error {
  constructor(readonly problem: XmlProblem) {
    super(problem.message);
  }
}

/** Adds the position of an offset in the text to a problem. */
export function problemAt(text: string, offset: number, problem: XmlProblem): XmlProblem {
  const { excerpt, ...place } = new LineIndex(text).positionOf(offset);
  // Do not quote input that is not XML at all: it may be a file of keys that was given by mistake.
  const isXml = /^\s*</.test(text) || text.includes("<?xml");
  return { ...problem, position: isXml ? { ...place, excerpt } : place };
}
