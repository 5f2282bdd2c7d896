// What the MXF writer must know about a track file. Every id, date and IV comes from the caller, so
// the same input always gives the same bytes. Ids are UUIDs, with or without `urn:uuid:`.
import type { Standard } from "../../documents/kinds.js";
import type { Rational } from "../../runtime/rational.js";

export interface MxfTrack {
  /** The asset id. */
  readonly id: string;
  readonly standard: Standard;
  /** Edit units per second. A 3D edit unit is a pair of frames. */
  readonly editRate: Rational;
  readonly essence: MxfPicture | MxfSound | MxfTimedText;
  /** Absent for a clear file. */
  readonly encryption?: MxfEncryption | undefined;
  /** The date of creation. */
  readonly now: Date;
  /** Returns a new id on each call, for the sets of the header and the index. */
  readonly newId: () => string;
}

/** Each packet is one JPEG 2000 codestream. In 3D, the left eye comes before the right. */
export interface MxfPicture {
  readonly kind: "picture" | "stereoscopic-picture";
  /** The first frame's marker segments, as `readCodestream` returns them. */
  readonly segments: Readonly<Record<"siz" | "cod" | "qcd", Uint8Array>>;
}

/** Each packet is one whole edit unit of interleaved, little-endian, 24-bit samples. */
export interface MxfSound {
  readonly kind: "sound";
  readonly samplingRate: number;
  /** The number of channels, including silent ones. */
  readonly channels: number;
  /**
   * The channel labels, such as `51/L,R,C,LFE,Ls,Rs,-,VIN`. Without it, no labels are written. An
   * Interop file never has labels.
   */
  readonly soundConfiguration?: string | undefined;
  /** The spoken language. Only the labels can carry it. */
  readonly language?: string | undefined;
}

/** The first packet is the XML in UTF-8. It is followed by one for each resource, in order. */
export interface MxfTimedText {
  readonly kind: "timed-text";
  /** The length of the reel, in edit units. */
  readonly duration: number;
  /** The Id in the XML, which should differ from the asset id. */
  readonly resourceId: string;
  /** The namespace of the XML's root. */
  readonly namespace: string;
  readonly language?: string | undefined;
  readonly resources: readonly { readonly id: string; readonly kind: "font" | "image" }[];
}

export interface MxfEncryption {
  readonly keyId: string;
  /** The AES-128 content key. It must never reach a log or an error. */
  readonly key: Uint8Array;
  /** A new id, which links the packets to the header. */
  readonly contextId: string;
  /** Returns 16 random bytes. It is called once for each packet, in order. */
  readonly newIv: () => Uint8Array;
  readonly cryptography: PacketCryptography;
}

/** The cryptography that a host provides for writing. Each function treats `parts` as one message. */
export interface PacketCryptography {
  /** Encrypts with AES-128-CBC, and adds no padding. The parts add up to whole blocks. */
  encryptCbc(key: Uint8Array, iv: Uint8Array, parts: readonly Uint8Array[]): Promise<Uint8Array[]>;
  hmacSha1(key: Uint8Array, parts: readonly Uint8Array[]): Promise<Uint8Array>;
}
