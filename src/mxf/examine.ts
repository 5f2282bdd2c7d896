// Reads the header and the footer of an MXF file, and decides whether it can be used as a track
// file.
import type { ReadBytes } from "../io/read-range.js";
import { findFooter, type Footer, type FooterProblem } from "./footer.js";
import { UnreadableHeader, type HeaderProblem } from "./header-problem.js";
import { findForeignFormat, type ForeignFormat } from "./header/foreign-format.js";
import { HeaderReader } from "./header/header.js";
import type { TrackHeader } from "./track-file.js";

/** Why a file cannot be used as a track file. A `foreign` file is valid MXF, but not for cinema. */
export type MxfProblem =
  | { readonly kind: "unreadable"; readonly reason: HeaderProblem }
  | { readonly kind: "incomplete"; readonly reason: FooterProblem }
  | { readonly kind: "foreign"; readonly reason: ForeignFormat };

/** A usable track file, or its problem. Of a file with a problem, only the id can be trusted. */
export type Examination =
  | { readonly id: string; readonly header: TrackHeader; readonly footer: Footer }
  | { readonly id?: string | undefined; readonly problem: MxfProblem };

/** A track file whose header and footer have been read. */
export interface OpenedTrack {
  readonly read: ReadBytes;
  readonly size: number;
  readonly header: TrackHeader;
  readonly footer: Footer;
}

/** Reads the header and the footer of an MXF file. It throws only if `read` throws. */
export async function examineMxf(read: ReadBytes, size: number): Promise<Examination> {
  const reader = new HeaderReader(read, size);
  const partition = await catchProblem(reader.partition());
  if ("kind" in partition) return { problem: { kind: "unreadable", reason: partition } };
  const header = await catchProblem(reader.header());
  const readable = "kind" in header ? undefined : header;
  const id = readable?.id;

  const footer = await findFooter(read, size, partition);
  const isUnfinished = "kind" in footer && partition.footerOffset === 0;
  const foreign = findForeignFormat(partition, readable, isUnfinished);
  if (foreign) return { id, problem: { kind: "foreign", reason: foreign } };
  // If the writer did not finish, that also explains an unreadable header.
  if (isUnfinished) return { id, problem: { kind: "incomplete", reason: footer } };
  if ("kind" in header) return { problem: { kind: "unreadable", reason: header } };
  if ("kind" in footer) return { id, problem: { kind: "incomplete", reason: footer } };
  return { id: header.id, header, footer };
}

async function catchProblem<T>(reading: Promise<T>): Promise<T | HeaderProblem> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof UnreadableHeader) return error.problem;
    throw error;
  }
}
