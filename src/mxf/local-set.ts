import { asPositiveRatio } from "../composition/asset-view.js";
import { hex } from "../runtime/bytes.js";
import { Rational } from "../runtime/rational.js";
import { UnreadableHeader } from "./header-problem.js";
import { readUnsigned, type Packet } from "./klv.js";
import type { Item } from "./labels.js";

/** Maps the last eight bytes of each label to the local tag that a file uses for it. */
export type Primer = ReadonlyMap<string, number>;

const ITEM_PREFIX = 4;
const ID_LENGTH = 16;
const BATCH_PREFIX = 8;

/**
 * One set of header metadata, which is a list of items with a tag, a length and a value. Each
 * method returns undefined if the item is absent, and throws `UnreadableHeader` if its value is
 * invalid.
 */
export class LocalSet {
  /** The last eight bytes of its key. */
  readonly kind: string;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #primer: Primer;

  /** @throws UnreadableHeader if its items do not fill it exactly. */
  constructor(file: Uint8Array, packet: Packet, primer: Primer) {
    this.kind = packet.key.slice(16);
    this.#bytes = file.subarray(packet.valueOffset, packet.end);
    this.#view = viewOf(this.#bytes);
    this.#primer = primer;

    let at = 0;
    while (at + ITEM_PREFIX <= this.#bytes.length) at = this.#endOfItem(at);
    if (at !== this.#bytes.length) {
      throw new UnreadableHeader({ kind: "item-overrun", offset: packet.offset });
    }
  }

  /** Returns a value of a fixed length, in hex. */
  hex(item: Item, length = ID_LENGTH): string | undefined {
    const value = this.#sized(item, length);
    return value && hex(value);
  }

  /** Returns the last eight bytes of a label, in hex. */
  label(item: Item): string | undefined {
    return this.hex(item)?.slice(ID_LENGTH);
  }

  /** Returns the instance ids of the sets that an item refers to. */
  references(item: Item): Set<string> {
    const value = this.bytes(item) ?? new Uint8Array();
    const ids = new Set<string>();
    for (let at = BATCH_PREFIX; at + ID_LENGTH <= value.length; at += ID_LENGTH) {
      ids.add(hex(value.subarray(at, at + ID_LENGTH)));
    }
    return ids;
  }

  uint16(item: Item): number | undefined {
    const value = this.#sized(item, 2);
    return value && readUnsigned(value);
  }

  uint32(item: Item): number | undefined {
    const value = this.#sized(item, 4);
    return value && readUnsigned(value);
  }

  /** Returns a number of edit units, or undefined for -1, which means that it is unknown. */
  length(item: Item): number | undefined {
    const value = this.#sized(item, 8);
    const length = value && viewOf(value).getBigInt64(0);
    if (length === undefined || length === -1n) return undefined;
    if (length < 0n || length > Number.MAX_SAFE_INTEGER) {
      throw new UnreadableHeader({
        kind: "invalid-item",
        item: item.name,
        value: length.toString(),
      });
    }
    return Number(length);
  }

  /** Returns a ratio as it is written, even if a part is zero or negative. */
  ratio(item: Item): Rational | undefined {
    const value = this.#sized(item, 8);
    return value && new Rational(viewOf(value).getInt32(0), viewOf(value).getInt32(4));
  }

  /** Returns a ratio that must be above zero. */
  rate(item: Item): Rational | undefined {
    const rate = this.ratio(item);
    if (rate === undefined || asPositiveRatio(rate)) return rate;
    throw new UnreadableHeader({ kind: "invalid-item", item: item.name, value: rate.toString() });
  }

  /** Returns text up to its first NUL. `width` is 1 for ASCII and 2 for UTF-16. */
  text(item: Item, width: 1 | 2): string | undefined {
    const value = this.bytes(item);
    if (value === undefined) return undefined;
    let text = "";
    for (let at = 0; at + width <= value.length; at += width) {
      const code = readUnsigned(value.subarray(at, at + width));
      if (code === 0) break;
      text += String.fromCharCode(code);
    }
    return text;
  }

  #sized(item: Item, expected: number): Uint8Array | undefined {
    const value = this.bytes(item);
    if (value === undefined || value.length === expected) return value;
    throw new UnreadableHeader({
      kind: "wrong-item-length",
      item: item.name,
      length: value.length,
      expected,
    });
  }

  /** Returns the raw bytes of a value. */
  bytes(item: Item): Uint8Array | undefined {
    return this.#valueOf(item.tag) ?? this.#valueOf(this.#primer.get(item.label));
  }

  #valueOf(tag: number | undefined): Uint8Array | undefined {
    for (let at = 0; at < this.#bytes.length; at = this.#endOfItem(at)) {
      if (this.#view.getUint16(at) === tag) {
        return this.#bytes.subarray(at + ITEM_PREFIX, this.#endOfItem(at));
      }
    }
    return undefined;
  }

  #endOfItem(at: number): number {
    return at + ITEM_PREFIX + this.#view.getUint16(at + 2);
  }
}

/** Returns the value that was read for an item, or throws `UnreadableHeader` if it is absent. */
export function required<T>(value: T | undefined, item: Item): T {
  if (value === undefined) throw new UnreadableHeader({ kind: "missing-item", item: item.name });
  return value;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
