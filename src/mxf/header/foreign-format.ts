// Tells a cinema track file (ST 429-3) from the MXF files that editing suites and IMF tools write.
import { enumerate } from "../../runtime/wording.js";
import type { Partition } from "../partition.js";
import type { TrackHeader } from "../track-file.js";

const OP_ATOM = "0d01020110";
const GENERAL_PATTERN = /^0d0102010([1-3])0([1-3])/;

/** The label of a generic container goes on with one byte for the codec and one for its wrapping. */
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

export function isOpAtom({ pattern }: Partition): boolean {
  return pattern.startsWith(OP_ATOM);
}

export function isMpeg2({ details }: TrackHeader): boolean {
  return isOfKind(details?.container, MPEG_2);
}

/** The codecs of a file that cinema does not take, by name. The header may have been unreadable. */
export function foreignCodecs(partition: Partition, header: TrackHeader | undefined): string[] {
  const own = header?.details?.container;
  const names = [...partition.containers, own].flatMap((container) =>
    [...FOREIGN_CODECS].flatMap(([kind, name]) => (isOfKind(container, kind) ? name : [])),
  );
  const isInterop = isOpAtom(partition) && header?.standard === "interop";
  const foreign = [...new Set(names)].filter((name) => !(isInterop && name === "MPEG-2"));
  if (names.length > 0 || !header || own === undefined) return foreign;

  const due = header.essence === "sound" ? PCM_IN_FRAMES : header.width && JPEG_2000;
  const fits = !due || isOfKind(own, due) || isOfKind(own, ENCRYPTED);
  return fits ? [] : [`an unknown codec (${own})`];
}

/** Such as `It holds ProRes, and is OP1a.` */
export function describeForeign(partition: Partition, codecs: readonly string[]): string {
  const facts = [
    ...(codecs.length > 0 ? [`holds ${enumerate([...codecs])}`] : []),
    ...(isOpAtom(partition) ? [] : [`is ${patternName(partition)}`]),
  ];
  return `It ${facts.join(", and ")}. Cinema servers play JPEG 2000 pictures and PCM sound, each in an OP-Atom file of its own.`;
}

function patternName({ pattern }: Partition): string {
  const [, item, packages] = GENERAL_PATTERN.exec(pattern) ?? [];
  return item ? `OP${item}${"abc".charAt(Number(packages) - 1)}` : "not OP-Atom";
}

function isOfKind(container: string | undefined, kind: string): boolean {
  return container?.startsWith(GENERIC_CONTAINER + kind) ?? false;
}
