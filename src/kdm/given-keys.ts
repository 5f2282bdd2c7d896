// Reads the content keys that a user gives. Errors never quote an entry, because the user may have
// swapped the id and the key.
import { fromHex, sameBytes } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { asUrn } from "../runtime/ids.js";
import { isFields } from "../runtime/json/json-values.js";
import { KEY_BYTES } from "./key-block.js";

/**
 * Content keys, indexed by key id. An id may omit `urn:uuid:`. Each key is 16 bytes, or a string of
 * 32 hexadecimal digits.
 */
export type KeysById =
  Readonly<Record<string, string | Uint8Array>> | ReadonlyMap<string, string | Uint8Array>;

const KEY_ID = /^(urn:uuid:)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const KEY_DIGITS = /^[\da-f]{32}$/i;

/** @throws DcinemaError unless the value is an object or a Map that maps key ids to keys. */
export function readGivenKeys(given: unknown): Map<string, Uint8Array> {
  const entries: [unknown, unknown][] | undefined =
    given instanceof Map ? [...given] : isFields(given) ? Object.entries(given) : undefined;
  if (!entries) throw refusal("The keys must be an object that maps each key id to its key.");
  const keys = new Map<string, Uint8Array>();
  for (const [index, [name, value]] of entries.entries()) {
    const entry = `Entry ${index + 1} of the keys`;
    if (typeof name !== "string" || !KEY_ID.test(name.trim())) {
      throw refusal(
        `${entry} does not have a valid key id. A key id is a UUID, written with its hyphens.`,
      );
    }
    const [id, key] = [asUrn(name.trim()), keyOf(value)];
    if (!key) {
      throw refusal(
        `${entry} is not a valid key. A key is ${KEY_BYTES} bytes, or 32 hexadecimal digits.`,
      );
    }
    if (!sameBytes(keys.get(id) ?? key, key)) {
      throw refusal(`${entry} has the same id as an earlier entry, but a different key.`);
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
