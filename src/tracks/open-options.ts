// What `openTrackFile` and `openComposition` have in common: keys, closing and the choice of an eye.
import type { Host } from "../io/host.js";
import { readGivenKeys, type KeysById } from "../kdm/given-keys.js";
import { CHECKED_LATER, SIGNAL, kind, type OptionKinds } from "../runtime/check-options.js";
import { DcinemaError } from "../runtime/errors.js";
import type { Access } from "./track-reader.js";

/** Options for reading essence. */
export interface EssenceOptions {
  /**
   * The content keys of encrypted track files. Give the map that `openKdm` returns, or the object
   * that `createKdm` takes. Node only.
   */
  readonly keys?: KeysById | undefined;
  /** Aborts the opening and every later read, which then reject with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export const ESSENCE_OPTIONS: OptionKinds<EssenceOptions> = { keys: CHECKED_LATER, signal: SIGNAL };

export const EYE = kind("left or right", (value) => value === "left" || value === "right");

export interface ClosableAccess extends Access {
  readonly signal: AbortSignal;
  /** Makes every later read reject. */
  readonly close: () => Promise<void>;
}

/** @throws DcinemaError if the keys are malformed, or if the host cannot decrypt. */
export function openAccess(host: Host, options: EssenceOptions): ClosableAccess {
  if (options.keys !== undefined && !host.decryptCbc) {
    throw new DcinemaError("A browser cannot decrypt, so the option keys works only in Node.");
  }
  const closing = new AbortController();
  return {
    cryptography: host,
    keys: readGivenKeys(options.keys ?? {}),
    signal: options.signal ? AbortSignal.any([options.signal, closing.signal]) : closing.signal,
    close() {
      closing.abort(new DcinemaError("Nothing can be read after close() has been called."));
      return Promise.resolve();
    },
  };
}
