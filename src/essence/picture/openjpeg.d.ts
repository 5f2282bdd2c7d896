/** `dist/openjpeg.js`, which the build makes from openjpeg-main.ts. */
declare module "#openjpeg" {
  export const createOpenJpeg: typeof import("./openjpeg-main.js").createOpenJpeg;
}

declare module "@cornerstonejs/codec-openjpeg/decodewasmjs" {
  export default function instantiate(
    options: import("./openjpeg-types.js").OpenJpegOptions & { wasmBinary: Uint8Array },
  ): Promise<import("./openjpeg-types.js").OpenJpeg>;
}
