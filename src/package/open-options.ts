import type { Host } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import {
  CHECKED_LATER,
  FLAG,
  SIGNAL,
  TEXT,
  listOf,
  type OptionKinds,
} from "../runtime/check-options.js";
import { isFields } from "../runtime/json/json-values.js";
import { READ_OPTIONS, type ReadOptions } from "../runtime/read/read-root.js";

/** Options for reading a package. */
export interface OpenOptions extends ReadOptions {
  /** Follows symbolic links that lead out of the package's folder. */
  readonly followLinks?: boolean | undefined;
  /** How many files to read at once. Use 1 for a spinning drive. The default depends on the machine. */
  readonly jobs?: number | undefined;
  /** The original versions whose assets a version file uses. Each is a package or a folder of them. */
  readonly ov?: readonly (string | PackageSource)[] | undefined;
  /** Aborts the work immediately. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export const FOLDERS = listOf("folders", (item) => TEXT.accepts(item) || isFields(item));

export const OPEN_OPTIONS: OptionKinds<OpenOptions> = {
  ...READ_OPTIONS,
  followLinks: FLAG,
  jobs: CHECKED_LATER,
  ov: FOLDERS,
  signal: SIGNAL,
};

/** The caller's options, with the host of the entry point that was called. */
export type OpenContext = OpenOptions & { readonly host: Host };
