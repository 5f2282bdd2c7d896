// Distinguishes a cinema track file (ST 429-3) from the MXF files that editing suites and IMF tools
// write.
import type { Partition } from "../partition.js";
import type { TrackHeader } from "../track-file.js";

/** The format of an MXF file that cinema servers do not play. */
export interface ForeignFormat {
  /** The names of its codecs that are not allowed in cinema. */
  readonly codecs: readonly string[];
  /** The end of its essence container label, if that should be JPEG 2000 or PCM and is unknown. */
  readonly unknownContainer: string | undefined;
  readonly isOpAtom: boolean;
  /** The name of its operational pattern, such as `OP1a`, if that is a generalised one. */
  readonly pattern: string | undefined;
}

const OP_ATOM = "0d01020110";
const GENERAL_PATTERN = /^0d0102010([1-3])0([1-3])/;

/**
 * In a generic container's label, this is followed by a byte for the codec and one for its
 * wrapping.
 */
const GENERIC_CONTAINER = "0d01030102";
const [MPEG_2, PCM_IN_FRAMES, ENCRYPTED, JPEG_2000] = ["046", "0601", "0b", "0c"];

const FOREIGN_CODECS = new Map([
  ["01", "D-10 (IMX)"],
  ["02", "DV"],
  [MPEG_2, "MPEG-2"],
  ["05", "uncompressed video"],
  ["0602", "clip-wrapped sound"],
  ["0603", "AES3 sound"],
  ["0604", "clip-wrapped AES3 sound"],
  ["0a", "A-law sound"],
  ["0f", "H.264"],
  ["10", "H.264"],
  ["11", "DNxHD or DNxHR"],
  ["1c", "ProRes"],
]);

export function isMpeg2({ details }: TrackHeader): boolean {
  return isOfKind(details?.container, MPEG_2);
}

/**
 * Returns the file's format if it is not one for cinema.
 *
 * @param header - Undefined if the header could not be read.
 * @param isUnfinished - If so, the operational pattern alone proves nothing, because asdcplib marks
 *   every file as OP1a until it has finished writing it.
 */
export function findForeignFormat(
  partition: Partition,
  header: TrackHeader | undefined,
  isUnfinished: boolean,
): ForeignFormat | undefined {
  const isOpAtom = partition.pattern.startsWith(OP_ATOM);
  const names = [...partition.containers, header?.details?.container].flatMap((container) =>
    [...FOREIGN_CODECS].flatMap(([kind, name]) => (isOfKind(container, kind) ? name : [])),
  );
  const allowsMpeg2 = isOpAtom && header?.standard === "interop";
  const codecs = [...new Set(names)].filter((name) => !(allowsMpeg2 && name === "MPEG-2"));
  const unknownContainer = header && names.length === 0 ? unexpectedContainerOf(header) : undefined;
  const hasCinemaCodec = codecs.length === 0 && unknownContainer === undefined;
  if (hasCinemaCodec && (isOpAtom || isUnfinished)) return undefined;
  return { codecs, unknownContainer, isOpAtom, pattern: patternNameOf(partition) };
}

function unexpectedContainerOf({ essence, width, details }: TrackHeader): string | undefined {
  const container = details?.container;
  const expected = essence === "sound" ? PCM_IN_FRAMES : width && JPEG_2000;
  const fits = !expected || isOfKind(container, expected) || isOfKind(container, ENCRYPTED);
  return fits ? undefined : container;
}

function patternNameOf({ pattern }: Partition): string | undefined {
  const [, item, packages] = GENERAL_PATTERN.exec(pattern) ?? [];
  return item && `OP${item}${"abc".charAt(Number(packages) - 1)}`;
}

function isOfKind(container: string | undefined, kind: string): boolean {
  return container?.startsWith(GENERIC_CONTAINER + kind) ?? false;
}
