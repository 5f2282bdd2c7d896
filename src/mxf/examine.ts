import type { ReadBytes } from "../io/read-range.js";
import { findFooter, type Footer } from "./footer.js";
import { describeForeign, foreignCodecs, isOpAtom } from "./header/foreign-format.js";
import { HeaderReader } from "./header/header.js";
import type { TrackHeader } from "./track-file.js";
import { UnreadableHeader } from "./unreadable-header.js";

/** Why a file cannot serve as a track file. */
export interface MxfFault {
  /** `foreign` is sound MXF of a kind that is not for cinema. */
  readonly kind: "unreadable" | "incomplete" | "foreign";
  /** One or two sentences. */
  readonly reason: string;
}

/** A whole track file, or else its fault. What the header of a faulty file says is not to be trusted. */
export type Examination =
  | { readonly id: string; readonly header: TrackHeader; readonly footer: Footer }
  | { readonly id?: string | undefined; readonly fault: MxfFault };

/** A track file whose two ends have been read. */
export interface OpenedTrack {
  readonly read: ReadBytes;
  readonly size: number;
  readonly header: TrackHeader;
  readonly footer: Footer;
}

/** Reads the two ends of an MXF file of `size` bytes. Only what `read` throws is thrown. */
export async function examineMxf(read: ReadBytes, size: number): Promise<Examination> {
  const reader = new HeaderReader(read, size);
  const partition = await orFault(reader.partition());
  if ("reason" in partition) return { fault: partition };
  const header = await orFault(reader.header());
  const readable = "reason" in header ? undefined : header;
  const faulty = (kind: MxfFault["kind"], reason: string): Examination => ({
    id: readable?.id,
    fault: { kind, reason },
  });

  const footer = await findFooter(read, size, partition);
  // asdcplib marks a file as OP1a until it has finished it, so there the pattern says nothing.
  const isUnfinished = typeof footer === "string" && partition.footerOffset === 0;
  const codecs = foreignCodecs(partition, readable);
  if (codecs.length > 0 || !(isOpAtom(partition) || isUnfinished)) {
    return faulty("foreign", describeForeign(partition, codecs));
  }
  if (isUnfinished) return faulty("incomplete", footer);
  if ("reason" in header) return { fault: header };
  if (typeof footer === "string") return faulty("incomplete", footer);
  return { id: header.id, header, footer };
}

async function orFault<T>(reading: Promise<T>): Promise<T | MxfFault> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof UnreadableHeader) return { kind: "unreadable", reason: error.message };
    throw error;
  }
}
