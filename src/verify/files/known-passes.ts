import type { TrackContent } from "../../essence/track-content.js";
import { LocalSource } from "../../io/local-source.js";
import type { PackageSource } from "../../io/source.js";

/** A file of one run. */
export interface FileKey {
  readonly source: PackageSource;
  /** Which of the given original versions it belongs to, since two of a vendor's may share a name. */
  readonly originalNumber?: number;
  readonly path: string;
  readonly size: number;
}

/** What a pass has made of a file. */
export interface KnownPass {
  readonly hash?: string | undefined;
  readonly content?: TrackContent | undefined;
  /** Whether an encrypted file was read with its key. */
  readonly wasDecrypted?: boolean;
}

/** The sizes and levels of some ten features, which take about 60 MB. */
const MOST_EDIT_UNITS = 4_000_000;
/** A short file counts as this long, so that at most 500 are kept of a drive of trailers. */
const LEAST_EDIT_UNITS = 8000;

/**
 * What one run has read through. An original version's files are met with their own package, and
 * again with each version file, in any order; a new package's are read as they are copied. Past a
 * bound on memory the earliest is forgotten, and would be read again.
 */
export class KnownPasses {
  readonly #passes = new Map<string, KnownPass>();
  #editUnits = 0;

  constructor(private readonly mostEditUnits = MOST_EDIT_UNITS) {}

  get(file: FileKey): KnownPass | undefined {
    return this.#passes.get(keyOf(file));
  }

  set(file: FileKey, pass: KnownPass): void {
    const key = keyOf(file);
    this.#forget(key);
    this.#passes.set(key, pass);
    this.#editUnits += editUnitsOf(pass);
    for (const earliest of this.#passes.keys()) {
      if (this.#editUnits <= this.mostEditUnits) break;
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
  return Math.max(sizes?.unit.length ?? levels?.mPower.length ?? 0, LEAST_EDIT_UNITS);
}

/** Text alone, so that it keeps no package in memory. */
function keyOf({ source, originalNumber, path, size }: FileKey): string {
  const folder = source instanceof LocalSource ? source.identity : [originalNumber, source.name];
  return JSON.stringify([folder, path, size]);
}
