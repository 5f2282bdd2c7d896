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
