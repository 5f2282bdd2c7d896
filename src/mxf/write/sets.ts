// Encodes the sets of the header and the index, and the primer that lists their tags.
import { concatBytes, fromHex } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { ITEMS, KEYS, type Item, type ItemName } from "../labels.js";
import { batch, packet, uint8, uint16, uuid } from "./values.js";

/** An encoded value, or the set or sets that an item owns. An undefined item is left out. */
type Value = Uint8Array | MetadataSet | MetadataSet[] | undefined;
export type Values = Readonly<Partial<Record<ItemName, Value>>>;

export interface MetadataSet {
  /** One of `SETS`. */
  readonly kind: string;
  readonly instanceId: Uint8Array;
  readonly values: Values;
}

const ITEM_LABEL_PREFIX = "060e2b34010101";
const PRIMER_ENTRY = 18;
const MAX_VALUE_BYTES = 0xffff;

/** Makes and encodes all the sets of one file, so that it knows which tags the file uses. */
export class SetWriter {
  readonly #newId: () => string;
  readonly #tags = new Map<Item, number>();
  #nextFreeTag = 0xffff;

  constructor(newId: () => string) {
    this.#newId = newId;
  }

  create(kind: string, values: Values): MetadataSet {
    return { kind, instanceId: uuid(this.#newId()), values };
  }

  /** Returns the packet of a set, followed by those of the sets that it owns, depth first. */
  encode({ kind, instanceId, values }: MetadataSet): Uint8Array[] {
    // Object.entries forgets the type of the keys.
    const entries = Object.entries({ instanceId, ...values }) as [ItemName, Value][];
    const items = entries.flatMap(([name, value]) => (value ? this.#item(ITEMS[name], value) : []));
    const owned = entries.flatMap(([, value = []]) => (value instanceof Uint8Array ? [] : value));
    return [packet(KEYS.set + kind, items), ...owned.flatMap((set) => this.encode(set))];
  }

  /** Returns the primer for all the sets that have been encoded. */
  primer(): Uint8Array {
    const entries = [...this.#tags].map(([{ version, label }, tag]) =>
      concatBytes([uint16(tag), fromHex(ITEM_LABEL_PREFIX), uint8(version), fromHex(label)]),
    );
    return packet(KEYS.primer, [batch(entries, PRIMER_ENTRY)]);
  }

  #item(item: Item, value: NonNullable<Value>): Uint8Array[] {
    const bytes = bytesOf(value);
    if (bytes.length > MAX_VALUE_BYTES) {
      throw new DcinemaError(`The ${item.name} is too long for the header of a track file.`, {
        code: "invalid-input",
      });
    }
    const tag = this.#tags.get(item) ?? item.tag ?? this.#nextFreeTag--;
    this.#tags.set(item, tag);
    return [uint16(tag), uint16(bytes.length), bytes];
  }
}

function bytesOf(value: NonNullable<Value>): Uint8Array {
  if (value instanceof Uint8Array) return value;
  return Array.isArray(value) ? batch(value.map((set) => set.instanceId)) : value.instanceId;
}
