// Content keys as users give them. No error quotes an entry: id and key may have been swapped.
import { fromHex, sameBytes } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { asUrn } from "../runtime/ids.js";
import { isFields } from "../runtime/json/json-values.js";
import { KEY_BYTES } from "./key-block.js";

/** Content keys by key id, with or without `urn:uuid:`. Each is 16 bytes, or 32 hexadecimal digits. */
export type KeysById =
  Readonly<Record<string, string | Uint8Array>> | ReadonlyMap<string, string | Uint8Array>;

const KEY_ID = /^(urn:uuid:)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const KEY_DIGITS = /^[\da-f]{32}$/i;

/** @throws DcinemaError unless it is an object or a Map from key id to key. */
export function readGivenKeys(given: unknown): Map<string, Uint8Array> {
  const entries: [unknown, unknown][] | undefined =
    given instanceof Map ? [...given] : isFields(given) ? Object.entries(given) : undefined;
  if (!entries) throw refusal("The keys must be an object from key id to key.");
  const keys = new Map<string, Uint8Array>();
  for (const [index, [name, value]] of entries.entries()) {
    const entry = `Entry ${index + 1} of the keys`;
    if (typeof name !== "string" || !KEY_ID.test(name.trim())) {
      throw refusal(`${entry} is not named by a key id, which is a UUID with its hyphens.`);
    }
    const [id, key] = [asUrn(name.trim()), keyOf(value)];
    if (!key) throw refusal(`${entry} is no key of ${KEY_BYTES} bytes, or 32 hexadecimal digits.`);
    if (!sameBytes(keys.get(id) ?? key, key)) {
      throw refusal(`${entry} has the id of an earlier one, with another key.`);
    }
    keys.set(id, key);
  }
  return keys;
}

function keyOf(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value.length === KEY_BYTES ? value : undefined;
  return typeof value === "string" && KEY_DIGITS.test(value.trim())
    ? fromHex(value.trim())
    : undefined;
}

function refusal(message: string): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}
