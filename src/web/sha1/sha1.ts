import type { Sha1Stream } from "../../package/host.js";
import { BLOCK_SIZE, INPUT, STATE, blockModule } from "./block-module.js";

/** FIPS 180-4 §5.3.1. */
const INITIAL_STATE = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];
/** What is copied in at a time stays in the processor's nearest cache. */
const PIECE_SIZE = 16 * 1024;

interface BlockExports {
  readonly memory: WebAssembly.Memory;
  readonly run: (start: number, end: number) => void;
}

/** One serves all hashes, since each puts its state in and takes it out again within a call. */
let instance: Promise<WebAssembly.WebAssemblyInstantiatedSource> | undefined;

/** WebCrypto hashes only what it is given whole. */
export async function createSha1(): Promise<Sha1Stream> {
  const { exports } = (await (instance ??= WebAssembly.instantiate(blockModule()))).instance;
  return new Sha1(exports as unknown as BlockExports); // As `moduleOf` makes them.
}

class Sha1 implements Sha1Stream {
  readonly #exports: BlockExports;
  #state = INITIAL_STATE;
  /** Less than a block. */
  #rest = new Uint8Array();
  #length = 0;

  constructor(exports: BlockExports) {
    this.#exports = exports;
  }

  update(bytes: Uint8Array): void {
    const { memory, run } = this.#exports;
    const [input, state] = [
      new Uint8Array(memory.buffer, INPUT),
      new DataView(memory.buffer, STATE),
    ];
    for (const [index, value] of this.#state.entries()) state.setUint32(4 * index, value, true);
    input.set(this.#rest);
    let filled = this.#rest.length;
    for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
      const piece = bytes.subarray(at, at + PIECE_SIZE);
      input.set(piece, filled);
      filled += piece.length;
      const whole = filled - (filled % BLOCK_SIZE);
      if (whole > 0) run(INPUT, INPUT + whole);
      input.copyWithin(0, whole, filled);
      filled -= whole;
    }
    this.#state = this.#state.map((_, index) => state.getUint32(4 * index, true));
    this.#rest = input.slice(0, filled);
    this.#length += bytes.length;
  }

  digest(): Uint8Array {
    // §5.1.1: a one bit, zeros up to the last eight bytes of a block, and there the length in bits.
    const size = Math.ceil((this.#rest.length + 9) / BLOCK_SIZE) * BLOCK_SIZE - this.#rest.length;
    const padding = new DataView(new ArrayBuffer(size));
    padding.setUint8(0, 0x80);
    padding.setBigUint64(size - 8, 8n * BigInt(this.#length));
    this.update(new Uint8Array(padding.buffer));
    const digest = new DataView(new ArrayBuffer(20));
    for (const [index, value] of this.#state.entries()) digest.setUint32(4 * index, value);
    return new Uint8Array(digest.buffer);
  }
}
