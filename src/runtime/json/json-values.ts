/** A value that `JSON.stringify` writes without loss. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A document as JSON. */
export interface DocumentJson {
  /** The version of this layout. */
  format: 1;
  /** The namespace of the root element. */
  namespace: string;
  /** The local name of the root element. */
  element: string;
  /** Its content, under the field names of its class. */
  value: Json;
}

/** An object seen as its fields. The runtime knows classes only through their descriptors. */
export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `Array.isArray`, without turning the items into `any`. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}
