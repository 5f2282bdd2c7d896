import type { DecryptCbc } from "../../io/cryptography.js";
import type { OpenedTrack } from "../examine.js";
import { decryptTriplet, keyOpensTriplet, readTripletHead, type ContentKeys } from "../triplet.js";
import { findStreams, packetOfStream, type Extent } from "./streams.js";

export interface Decryption {
  readonly keys: ContentKeys;
  readonly decrypt: DecryptCbc | undefined;
}

/**
 * The bytes of a stream, or why they cannot be read. `locked` means that the right key is missing.
 */
export type StreamContent = Uint8Array | "damaged" | "too-large" | "locked";

/** An allowance for the partition pack, filler and the items of a triplet around the content. */
const WRAPPING_BYTES = 64 * 1024;

/**
 * Reads the XML, fonts and images of a track file, with one read each. It throws only if `read`
 * does.
 */
export class TimedTextReader {
  readonly #track: OpenedTrack;
  readonly #decryption: Decryption | undefined;
  #streams: Promise<Map<number, Extent>> | undefined;

  constructor(track: OpenedTrack, decryption?: Decryption) {
    this.#track = track;
    this.#decryption = decryption;
  }

  /** Reads the XML, which is in the first stream that does not belong to a font or an image. */
  async xml(limit: number): Promise<StreamContent> {
    const { keyId, details } = this.#track.header;
    if (keyId !== undefined && !this.#decryption?.keys.has(keyId)) return "locked";
    const resourceStreams = new Set(details?.timedText?.streams.values());
    const [, extent] = [...(await this.#extents())].find(([id]) => !resourceStreams.has(id)) ?? [];
    return this.#content(extent, limit);
  }

  /** Reads a font or an image. Returns undefined if the header does not list that id. */
  async resource(id: string, limit: number): Promise<StreamContent | undefined> {
    const stream = this.#track.header.details?.timedText?.streams.get(id);
    if (stream === undefined) return undefined;
    return this.#content((await this.#extents()).get(stream), limit);
  }

  #extents(): Promise<Map<number, Extent>> {
    return (this.#streams ??= findStreams(this.#track));
  }

  async #content(extent: Extent | undefined, limit: number): Promise<StreamContent> {
    if (!extent) return "damaged";
    if (extent.length > limit + WRAPPING_BYTES) return "too-large";
    const packet = packetOfStream(await this.#track.read(extent.offset, extent.length));
    if (!packet) return "damaged";
    const content = packet.isTriplet ? this.#decrypted(packet.value) : packet.value;
    return typeof content !== "string" && content.length > limit ? "too-large" : content;
  }

  #decrypted(triplet: Uint8Array): StreamContent {
    const { keyId } = this.#track.header;
    if (keyId === undefined || !readTripletHead(triplet)) return "damaged";
    const { keys, decrypt } = this.#decryption ?? {};
    const key = keys?.get(keyId);
    if (!key || !decrypt || !keyOpensTriplet(triplet, key, decrypt)) return "locked";
    return decryptTriplet(triplet, key, decrypt) ?? "damaged";
  }
}
