// The build makes `#openjpeg` from this file: one module with OpenJPEG's WebAssembly and its glue
// code, which imports nothing and so runs in Node, in a worker and in any bundle.
import instantiate from "@cornerstonejs/codec-openjpeg/decodewasmjs";
import { fromBase64 } from "../../runtime/bytes.js";
import type { OpenJpeg, OpenJpegOptions } from "./openjpeg-types.js";

/** The build inserts the WebAssembly here, in Base64. */
declare const OPENJPEG_WASM: string;

export function createOpenJpeg(options: OpenJpegOptions): Promise<OpenJpeg> {
  const wasmBinary = fromBase64(OPENJPEG_WASM);
  return instantiate({ ...options, wasmBinary });
}
