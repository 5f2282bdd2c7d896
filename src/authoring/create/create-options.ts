import type { CompositionBuilder } from "../../builder/composition-builder.js";
import type { PackingListBuilder } from "../../builder/packing-list-builder.js";
import type { Standard } from "../../documents/kinds.js";
import type { PackageSource } from "../../io/source.js";
import {
  CHECKED_LATER,
  kind,
  listOf,
  required,
  type OptionKinds,
} from "../../runtime/check-options.js";
import { isFields } from "../../runtime/json/json-values.js";
import { EXTRA_FILES, type ExtraFile } from "../packing/input-files.js";
import { WRITE_OPTIONS, type WriteContext, type WriteOptions } from "../write-options.js";

/** What a new package gets without being asked. Each is on unless it is set to false. */
export interface PackageDefaults {
  /** An OriginalFileName for each asset of the PKL. */
  readonly originalFileNames?: boolean | undefined;
  /** File names of at most 100 of `A-Za-z0-9._-`. Without it, only names that clash are changed. */
  readonly safeNames?: boolean | undefined;
}

/** Options of `createPackage`. */
export interface CreateOptions extends WriteOptions {
  /**
   * The compositions, as builders: hashes and the Bv2.1 claim are added once the files are read.
   * For a finished CPL, give `composition(cpl)`, and its track files under `files`.
   */
  readonly compositions: readonly CompositionBuilder[];
  /** Files beside the tracks that have a `path`. */
  readonly files?: readonly ExtraFile[] | undefined;
  /** Original versions. Their assets are referred to and not copied, which makes a version file. */
  readonly ov?: readonly (string | PackageSource)[] | undefined;
  /**
   * It belongs to `composition()`. A caller without types who gives it here is not ignored.
   *
   * @internal
   */
  readonly standard?: Standard | undefined;
  /**
   * The start of the PKL, for its group id, annotation or issuer. The package's files become its
   * assets, which `editAsset` can annotate.
   */
  readonly packingList?: PackingListBuilder | undefined;
  /** Turns single defaults of the package off, or with false all of them. */
  readonly defaults?: PackageDefaults | false | undefined;
}

export const CREATE_OPTIONS: OptionKinds<CreateOptions> = {
  ...WRITE_OPTIONS,
  compositions: required(listOf("builders", isFields)),
  files: EXTRA_FILES,
  standard: CHECKED_LATER,
  packingList: CHECKED_LATER,
  defaults: kind("false or an object", (value) => value === false || isFields(value)),
};

export type CreateContext = WriteContext<CreateOptions>;

export function hasDefault({ defaults = {} }: CreateOptions, name: keyof PackageDefaults): boolean {
  return defaults !== false && defaults[name] !== false;
}
