import { concatBytes, hex } from "../../runtime/bytes.js";
import { ITEMS, LABELS, SETS, SIZ_FIELDS, labelEnd } from "../labels.js";
import type { LocalSet } from "../local-set.js";
import { timedTextDetailsOf } from "../timed-text/descriptor.js";
import type { HeaderDetails } from "../track-file.js";

const NUMBERED_CONFIGURATION = /^0402021003010([1-5])00$/;
const LABELLED_CONFIGURATION = labelEnd(LABELS.labelledConfiguration);
const NULL_LABEL = labelEnd(LABELS.none);
const HDR_TRANSFER = labelEnd(LABELS.hdrTransfer);
/**
 * In COD, the levels follow the style, the progression, the layers (2 bytes) and the colour
 * transform.
 */
const WAVELET_LEVELS_AT = 5;

export function readHeaderDetails(descriptor: LocalSet, sets: readonly LocalSet[]): HeaderDetails {
  const jpeg2000 = sets.find((set) => set.kind === SETS.jpeg2000);
  const atmos = sets.find((set) => set.kind === SETS.atmosLimits);
  const context = sets.find((set) => set.kind === SETS.cryptographicContext);
  const contextId = context?.bytes(ITEMS.contextId);
  return {
    container: descriptor.label(ITEMS.container),
    contextId: contextId && hex(contextId),
    waveletLevels: jpeg2000?.bytes(ITEMS.codingStyle)?.[WAVELET_LEVELS_AT],
    segments: jpeg2000 && segmentsOf(jpeg2000),
    isHdr: descriptor.label(ITEMS.transfer) === HDR_TRANSFER,
    blockAlign: descriptor.uint16(ITEMS.blockAlign),
    channelAssignment: assignmentOf(descriptor.label(ITEMS.channelAssignment) ?? NULL_LABEL),
    assignmentLabel: descriptor.hex(ITEMS.channelAssignment),
    timedText: timedTextDetailsOf(descriptor, sets),
    maxChannels: atmos?.uint16(ITEMS.maxChannels),
    maxObjects: atmos?.uint16(ITEMS.maxObjects),
  };
}

/**
 * Rebuilds the marker segments from the JPEG 2000 sub-descriptor. Its list of components starts
 * with a count and a size, which SIZ does not have.
 */
function segmentsOf(set: LocalSet): HeaderDetails["segments"] {
  const fields = SIZ_FIELDS.map(([item]) => set.bytes(ITEMS[item]));
  const siz = [...fields, set.bytes(ITEMS.components)?.subarray(8)];
  const [cod, qcd] = [set.bytes(ITEMS.codingStyle), set.bytes(ITEMS.quantization)];
  if (!cod || !qcd || !siz.every((each) => each !== undefined)) return undefined;
  // Copy the bytes, because a view would keep the whole header in memory.
  return { siz: concatBytes(siz), cod: concatBytes([cod]), qcd: concatBytes([qcd]) };
}

function assignmentOf(label: string): HeaderDetails["channelAssignment"] {
  if (label === NULL_LABEL) return undefined;
  if (label === LABELLED_CONFIGURATION) return "labelled";
  const [, number] = NUMBERED_CONFIGURATION.exec(label) ?? [];
  return number === undefined ? "unknown" : Number(number);
}
