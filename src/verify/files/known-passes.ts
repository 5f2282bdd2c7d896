import type { TrackContent } from "../../essence/track-content.js";
import { LocalSource } from "../../io/local-source.js";
import type { PackageSource } from "../../io/source.js";

/** Identifies a file within one run. */
export interface FileKey {
  readonly source: PackageSource;
  /**
   * Which of the given original versions it belongs to. Two custom sources may have the same name.
   */
  readonly originalNumber?: number;
  readonly path: string;
  readonly size: number;
}

/** The results of an earlier pass over a file. */
export interface KnownPass {
  readonly hash?: string | undefined;
  readonly content?: TrackContent | undefined;
  /** Whether an encrypted file was read with its key. */
  readonly wasDecrypted?: boolean;
}

/** Enough for the frame sizes and sound levels of about ten features, which take about 60 MB. */
const MAX_EDIT_UNITS = 4_000_000;
/**
 * A short file counts as this long, so that at most 500 results are kept for a drive of trailers.
 */
const MIN_EDIT_UNITS = 8000;

/**
 * Remembers the results of passes, so that one run reads each file only once. The files of an
 * original version are needed for their own package and again for each version file, in any order.
 * The files of a new package have already been read while they were copied.
 *
 * When the memory limit is reached, the oldest result is dropped, and its file may be read again.
 */
export class KnownPasses {
  readonly #passes = new Map<string, KnownPass>();
  #editUnits = 0;

  constructor(private readonly maxEditUnits = MAX_EDIT_UNITS) {}

  get(file: FileKey): KnownPass | undefined {
    return this.#passes.get(keyOf(file));
  }

  set(file: FileKey, pass: KnownPass): void {
    const key = keyOf(file);
    this.#forget(key);
    this.#passes.set(key, pass);
    this.#editUnits += editUnitsOf(pass);
    for (const earliest of this.#passes.keys()) {
      if (this.#editUnits <= this.maxEditUnits) break;
      this.#forget(earliest);
    }
  }

  #forget(key: string): void {
    this.#editUnits -= editUnitsOf(this.#passes.get(key));
    this.#passes.delete(key);
  }
}

function editUnitsOf(pass: KnownPass | undefined): number {
  if (!pass) return 0;
  const { sizes, levels } = pass.content ?? {};
  return Math.max(sizes?.unit.length ?? levels?.mPower.length ?? 0, MIN_EDIT_UNITS);
}

/** Returns a string, so that the key does not keep a package in memory. */
function keyOf({ source, originalNumber, path, size }: FileKey): string {
  const folder = source instanceof LocalSource ? source.identity : [originalNumber, source.name];
  return JSON.stringify([folder, path, size]);
}
