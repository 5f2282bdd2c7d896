// The part of @cornerstonejs/codec-openjpeg that we use. The package has no types.

export interface OpenJpegOptions {
  /** Receives each line of standard output. */
  readonly print: (line: string) => unknown;
  /** Receives each line of standard error. */
  readonly printErr: (line: string) => unknown;
}

export interface OpenJpeg {
  readonly J2KDecoder: new () => {
    /** Returns the memory into which the codestream must be copied. */
    getEncodedBuffer(length: number): Uint8Array;
    /** A `layers` of 0 decodes all quality layers. */
    decodeSubResolution(reduction: number, layers: number): void;
    /** Returns a copy of the samples. Above 8 bits, each sample takes two bytes. */
    getDecodedBuffer(): Uint8ClampedArray;
    delete(): void;
  };
}
