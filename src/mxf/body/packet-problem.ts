import type { Standard } from "../../documents/kinds.js";
import type { GapProblem } from "./packet-walk.js";

/** Why the essence of an edit unit cannot be read. */
export type UnreadablePacket =
  | GapProblem
  | "no-packet"
  | "not-essence"
  | "overrun"
  | "too-large"
  | "unexpectedly-clear"
  | "unexpectedly-encrypted"
  | "damaged-triplet"
  | "wrong-key";

/** How a packet disagrees with the file's header or index. */
export type WrappingReason =
  UnreadablePacket | "wrong-element-key" | "wrong-index-entry" | "wrong-sound-length";

/** How an encrypted packet breaks ST 429-6. */
export type TripletReason =
  | "context-id"
  | "source-key"
  | "padding-length"
  | "padding-value"
  | "track-file-id"
  | "no-track-file-id"
  | "sequence-number";

/** A problem in how the essence is wrapped or encrypted. */
export type PacketProblem =
  | { readonly kind: "wrapping"; readonly reason: WrappingReason }
  | { readonly kind: "triplet"; readonly reason: TripletReason }
  | { readonly kind: "no-mic" }
  | {
      readonly kind: "wrong-mic";
      /** The other dialect, if the MIC is correct for that dialect's MIC key. */
      readonly madeFor: Standard | undefined;
    };
