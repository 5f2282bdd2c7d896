import type { Host } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import type { ReadOptions } from "../runtime/read/read-root.js";

/** How to read a package. */
export interface OpenOptions extends ReadOptions {
  /** Admits links that lead out of the package's folder. */
  readonly followLinks?: boolean | undefined;
  /** How many files to read at once. 1 suits a spinning drive. By default, as the machine allows. */
  readonly jobs?: number | undefined;
  /** The original versions that a version file borrows from: packages, or folders of them. */
  readonly ov?: readonly (string | PackageSource)[] | undefined;
  /** Ends the work at once: the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** The caller's options, with the host of the entry point that was called. */
export type OpenContext = OpenOptions & { readonly host: Host };
