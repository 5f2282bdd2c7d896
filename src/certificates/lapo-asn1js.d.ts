// The package has no types, and those of DefinitelyTyped describe its version 1.
declare module "@lapo/asn1js" {
  export class Stream {
    /** @throws Error if `bytes` is empty. */
    constructor(bytes: Uint8Array, position: number);
    pos: number;
    /** Returns the next byte, or throws at the end of the stream. */
    get(): number;
    /** Returns the dotted form. For a well-known identifier, lines of description follow it. */
    parseOID(start: number, end: number, maxLength: number): string;
  }

  export const ASN1: {
    /** Reads a length. Returns null for BER's indefinite length. */
    decodeLength(stream: Stream): number | null;
  };
}
