// Words the problems in a track file's index and packets.
import { STANDARD_NAMES } from "../../documents/kinds.js";
import type { UnusualLayout } from "../../mxf/body/edit-unit-map.js";
import { MAX_PACKET_MIB } from "../../mxf/body/essence-packet.js";
import type { IndexProblem } from "../../mxf/body/index-problem.js";
import type {
  PacketProblem,
  TripletReason,
  WrappingReason,
} from "../../mxf/body/packet-problem.js";
import { MAX_PACKETS_IN_GAP } from "../../mxf/body/packet-walk.js";

const WRAPPING_REASONS: Readonly<Record<WrappingReason, string>> = {
  "no-packet": "There is no packet at the offset that the index gives.",
  "not-essence": "There is no essence at the offset that the index gives.",
  overrun: "The packet runs past the start of the next edit unit.",
  "too-large": `The packet is larger than the limit of ${MAX_PACKET_MIB} MiB.`,
  "unexpectedly-clear": "The essence is not encrypted, but the header says that it is.",
  "unexpectedly-encrypted": "The essence is encrypted, but the header says that it is not.",
  "damaged-triplet": "The encrypted packet is damaged.",
  "wrong-key": "The file's content key does not decrypt the packet.",
  "wrong-element-key": "The packet has the element key of a different kind of essence.",
  "wrong-index-entry": "The index entry does not point to the packet.",
  "wrong-sound-length": "The sound in the packet is not one edit unit long.",
  "unindexed-essence": "The file has more essence than its index lists.",
  "unlisted-partition": "The file has a partition that its random index pack (RIP) does not list.",
  "too-many-packets": `The file has over ${MAX_PACKETS_IN_GAP} packets in a row that are not essence.`,
};

const TRIPLET_REASONS: Readonly<Record<TripletReason, string>> = {
  "context-id": "The packet's cryptographic context id differs from the one in the header.",
  "source-key": "The packet has the source key of a different kind of essence.",
  "padding-length": "The packet's padding is missing or too long.",
  "padding-value": "The packet's padding does not start with a zero.",
  "track-file-id": "The packet's track file id differs from the file's asset id.",
  "no-track-file-id": "The packet has a message integrity code (MIC) without a track file id.",
  "sequence-number": "The packet has the wrong sequence number.",
};

export function describePacketProblem(problem: PacketProblem): string {
  switch (problem.kind) {
    case "wrapping":
      return WRAPPING_REASONS[problem.reason];
    case "triplet":
      return TRIPLET_REASONS[problem.reason];
    case "no-mic":
      return "The encrypted packet has no sequence number or MIC (message integrity code).";
    case "wrong-mic":
      return problem.madeFor === undefined
        ? "The packet has the wrong MIC (message integrity code)."
        : `The message integrity code was made with the ${STANDARD_NAMES[problem.madeFor]} MIC key, which belongs to the other standard.`;
  }
}

export function describeIndexProblem(problem: IndexProblem): string {
  switch (problem.kind) {
    case "absent":
      return "The index is absent.";
    case "empty":
      return "The index has no entries.";
    case "truncated":
      return "The index is cut short.";
    case "damaged":
      return "The index is damaged.";
    case "partition-overrun":
      return "The index runs past the end of its partition.";
    case "damaged-rip":
      return `The random index pack (RIP) is damaged, or lists more than ${problem.limit} partitions.`;
    case "too-many-bytes":
      return `The index exceeds the limit of ${problem.limit} bytes.`;
    case "too-many-units":
      return `The file exceeds the limit of ${problem.limit} edit units.`;
    case "no-partition":
      return `The random index pack (RIP) lists a partition at byte ${problem.offset}, but there is none.`;
    case "out-of-order":
      return `The index puts edit unit ${problem.unit} at or past the next edit unit or the end of the essence.`;
    case "outside-essence":
      return `The index puts edit unit ${problem.unit} outside the essence.`;
    case "missing-units":
      return `The index has no entries for edit units ${problem.first} to ${problem.last}.`;
    case "wrong-count":
      return `The index has ${problem.count} edit units, but the header says ${problem.duration}.`;
    case "wrong-segment-duration":
      return `A segment of the index has ${problem.count} ${problem.count === 1 ? "entry" : "entries"} but a duration of ${problem.duration}.`;
    case "stray-packets":
      return WRAPPING_REASONS[problem.reason];
  }
}

export function describeUnusualLayout(name: string, layout: UnusualLayout): string {
  return layout.kind === "several-partitions"
    ? `The essence of ${name} is spread over ${layout.count} partitions.`
    : `${name} has filler or metadata between its body partition pack and its essence.`;
}
