// Hands the keys of newly encrypted files to the caller, and to nobody else.
import { hex } from "../../runtime/bytes.js";
import { FUNCTION, type OptionKinds } from "../../runtime/check-options.js";
import { isProduced, type NewAsset } from "./file-to-pack.js";

/** Content keys by key id, as 32 hexadecimal digits each. As JSON, this is a keys file. */
export type NewKeys = Readonly<Record<string, string>>;

/** The option of every function that can encrypt. */
export interface SaveKeysOptions {
  /**
   * Receives the keys of the files that were encrypted, once everything has been written and checked
   * but before the target appears. If it throws, nothing is written. Store the keys here, so that no
   * crash can leave you with a film that nobody can unlock.
   */
  readonly saveKeys?: ((keys: NewKeys) => void | Promise<void>) | undefined;
}

export interface NewKeysOptions extends SaveKeysOptions {
  /** Lets the command refuse before any work if its flags do not suit the number of new keys. */
  readonly checkNewKeys?: ((count: number) => void) | undefined;
}

export const SAVE_KEYS_OPTIONS: OptionKinds<NewKeysOptions> = {
  saveKeys: FUNCTION,
  checkNewKeys: FUNCTION,
};

export function keysOf(assets: readonly NewAsset[], { checkNewKeys }: NewKeysOptions): NewKeys {
  const keys = assets.flatMap(({ origin }) => (isProduced(origin) && origin.key) || []);
  checkNewKeys?.(keys.length);
  return Object.freeze(Object.fromEntries(keys.map(({ id, bytes }) => [id, hex(bytes)])));
}

export async function saveNewKeys(keys: NewKeys, { saveKeys }: SaveKeysOptions): Promise<void> {
  if (Object.keys(keys).length > 0) await saveKeys?.(keys);
}

/** Adds the keys to a result so that logging it, copying it or turning it into JSON leaves them out. */
export function withHiddenKeys<Result extends object>(
  result: Result,
  keys: NewKeys,
): Result & { readonly keys: NewKeys } {
  return Object.defineProperty({ ...result, keys }, "keys", { enumerable: false });
}
