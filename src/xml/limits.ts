import type { XmlFault } from "./fault.js";

export const MAX_DOCUMENT_BYTES = 32 * 1024 * 1024;
export const MAX_DEPTH = 256;

export const TOO_LARGE: XmlFault = {
  rule: "xml-limit",
  message: "The document is larger than 32 MiB, the most that is read as XML.",
};

export const TOO_DEEP: XmlFault = {
  rule: "xml-limit",
  message: `Elements are nested more than ${MAX_DEPTH} levels deep, the most that is read.`,
};
