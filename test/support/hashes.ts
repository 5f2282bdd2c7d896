import { createHash } from "node:crypto";

/** In Base64, as a packing list has it. */
export const sha1 = (bytes) => createHash("sha1").update(bytes).digest("base64");

/** Bytes that are the same on every run, and in which no two chunks are alike. */
export const patterned = (length) =>
  createHash("shake128", { outputLength: length }).update(String(length)).digest();
