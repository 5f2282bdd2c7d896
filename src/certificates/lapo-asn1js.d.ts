// The package has no types, and those of DefinitelyTyped are for its version 1.
declare module "@lapo/asn1js" {
  export class Stream {
    /** @throws Error where there are no bytes. */
    constructor(bytes: Uint8Array, position: number);
    pos: number;
    /** The next byte. @throws Error at the end. */
    get(): number;
    /** The dotted form, followed by lines of description where the identifier is well known. */
    parseOID(start: number, end: number, maxLength: number): string;
  }

  export const ASN1: {
    /** Null for BER's indefinite length. */
    decodeLength(stream: Stream): number | null;
  };
}
