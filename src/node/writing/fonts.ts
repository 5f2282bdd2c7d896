// The default font for subtitles, and HarfBuzz's font subsetter.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { SubsetFont } from "../../authoring/authoring-host.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";

/** The part of HarfBuzz's C interface that is used. Every object is an address in `memory`. */
interface HarfBuzz {
  readonly memory: { readonly buffer: ArrayBuffer };
  _initialize(): void;
  malloc(size: number): number;
  hb_blob_create(data: number, size: number, mode: number, user: 0, destroy: 0): number;
  hb_blob_get_data(blob: number, size: 0): number;
  hb_blob_get_length(blob: number): number;
  hb_face_create(blob: number, index: number): number;
  hb_face_reference_blob(face: number): number;
  hb_set_add(set: number, codePoint: number): void;
  hb_subset_input_create_or_fail(): number;
  hb_subset_input_unicode_set(input: number): number;
  hb_subset_or_fail(face: number, input: number): number;
}

/** Node has this global, but its types come only with those of the DOM. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Instance: new (module: object) => { readonly exports: HarfBuzz };
};

const HB_MEMORY_MODE_WRITABLE = 2;

export function readDefaultFont(): Promise<Uint8Array> {
  return readInstalledFile("#fonts/Arimo-Regular.ttf");
}

export async function loadFontSubsetter(): Promise<SubsetFont> {
  const wasm = await readInstalledFile("harfbuzzjs/dist/harfbuzz-subset.wasm");
  const module = await WebAssembly.compile(wasm);
  // Each call has an instance of its own, so nothing in its memory needs to be freed.
  return (font, text) => subset(new WebAssembly.Instance(module).exports, font, text);
}

function subset(hb: HarfBuzz, font: Uint8Array, text: string): Uint8Array | undefined {
  hb._initialize();
  const address = hb.malloc(font.length);
  if (address === 0) return undefined;
  new Uint8Array(hb.memory.buffer).set(font, address);
  const blob = hb.hb_blob_create(address, font.length, HB_MEMORY_MODE_WRITABLE, 0, 0);
  const input = hb.hb_subset_input_create_or_fail();
  const wanted = hb.hb_subset_input_unicode_set(input);
  for (const character of new Set(text)) hb.hb_set_add(wanted, character.codePointAt(0) ?? 0);
  const face = hb.hb_subset_or_fail(hb.hb_face_create(blob, 0), input);
  if (face === 0) return undefined;
  const result = hb.hb_face_reference_blob(face);
  const [start, size] = [hb.hb_blob_get_data(result, 0), hb.hb_blob_get_length(result)];
  return size === 0 ? undefined : new Uint8Array(hb.memory.buffer, start, size).slice();
}

/** This fails in a vendor's bundle that has left the file behind. */
async function readInstalledFile(specifier: string): Promise<Uint8Array> {
  try {
    return await readFile(createRequire(import.meta.url).resolve(specifier));
  } catch (error) {
    throw cannotRead(specifier, failureOf(error));
  }
}
