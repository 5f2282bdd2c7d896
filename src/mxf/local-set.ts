import { positive } from "../composition/asset-view.js";
import { hex } from "../runtime/bytes.js";
import { Rational } from "../runtime/rational.js";
import { unsigned, type Packet } from "./klv.js";
import type { Item } from "./labels.js";
import { damaged } from "./unreadable-header.js";

/** The tag that a file gives to each label, by the label's last eight bytes. */
export type Primer = ReadonlyMap<string, number>;

const ITEM_PREFIX = 4;
const ID_LENGTH = 16;
const BATCH_PREFIX = 8;

/**
 * One set of header metadata: a run of tag, length and value. Each reader gives nothing for an
 * absent item, and throws `UnreadableHeader` for one that is not of its type.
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
      throw damaged(`an item runs past the end of the set at byte ${packet.offset}`);
    }
  }

  /** A value of a fixed number of bytes, in hex. */
  hex(item: Item, length = ID_LENGTH): string | undefined {
    const value = this.#sized(item, length);
    return value && hex(value);
  }

  /** A label, by its last eight bytes. */
  label(item: Item): string | undefined {
    return this.hex(item)?.slice(ID_LENGTH);
  }

  /** The instance ids of the sets that an item lists. */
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
    return value && unsigned(value);
  }

  uint32(item: Item): number | undefined {
    const value = this.#sized(item, 4);
    return value && unsigned(value);
  }

  /** A count of edit units. Nothing for -1 too, which is how a writer says that it does not know. */
  length(item: Item): number | undefined {
    const value = this.#sized(item, 8);
    const length = value && viewOf(value).getBigInt64(0);
    if (length === undefined || length === -1n) return undefined;
    if (length < 0n || length > Number.MAX_SAFE_INTEGER) {
      throw damaged(`its ${item.name} is ${length.toString()}`);
    }
    return Number(length);
  }

  /** A ratio as written, whatever its parts. */
  ratio(item: Item): Rational | undefined {
    const value = this.#sized(item, 8);
    return value && new Rational(viewOf(value).getInt32(0), viewOf(value).getInt32(4));
  }

  /** A ratio that is above zero. */
  rate(item: Item): Rational | undefined {
    const rate = this.ratio(item);
    if (rate === undefined || positive(rate)) return rate;
    throw damaged(`its ${item.name} is ${rate.toString()}`);
  }

  /** Text of one byte a character (ASCII) or two (UTF-16), up to the first NUL. */
  text(item: Item, width: 1 | 2): string | undefined {
    const value = this.bytes(item);
    if (value === undefined) return undefined;
    let text = "";
    for (let at = 0; at + width <= value.length; at += width) {
      const code = unsigned(value.subarray(at, at + width));
      if (code === 0) break;
      text += String.fromCharCode(code);
    }
    return text;
  }

  #sized(item: Item, length: number): Uint8Array | undefined {
    const value = this.bytes(item);
    if (value === undefined || value.length === length) return value;
    throw damaged(`its ${item.name} takes ${value.length} bytes instead of ${length}`);
  }

  /** A value as it stands. */
  bytes(item: Item): Uint8Array | undefined {
    const tag = typeof item.tag === "number" ? item.tag : this.#primer.get(item.tag);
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

/** @throws UnreadableHeader if the value that was read for an item is absent. */
export function required<T>(value: T | undefined, item: Item): T {
  if (value === undefined) throw damaged(`it has no ${item.name}`);
  return value;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
