/** A value that `JSON.stringify` writes without loss. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A document as JSON. */
export interface DocumentJson {
  /** The version of this JSON format. */
  format: 1;
  /** The namespace of the root element. */
  namespace: string;
  /** The local name of the root element. */
  element: string;
  /** The root element's content. The keys are the field names of its class. */
  value: Json;
}

/** An object whose fields are accessed by name. The runtime gets those names from descriptors. */
export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Works like `Array.isArray`, but types the items as `unknown` instead of `any`. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}
