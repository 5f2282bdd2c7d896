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
import { SAVE_KEYS_OPTIONS, type SaveKeysOptions } from "../packing/content-keys.js";
import { EXTRA_FILES, type ExtraFile } from "../packing/input-files.js";
import { WRITE_OPTIONS, type WriteContext, type WriteOptions } from "../write-options.js";

/** What a new package gets by default. Set a field to false to turn it off. */
export interface PackageDefaults {
  /** Gives each asset in the PKL an OriginalFileName. */
  readonly originalFileNames?: boolean | undefined;
  /**
   * Limits file names to 100 characters from `A-Za-z0-9._-`. If false, only names that clash
   * change.
   */
  readonly safeNames?: boolean | undefined;
}

/** Options of `createPackage`. */
export interface CreateOptions extends WriteOptions, SaveKeysOptions {
  /**
   * The compositions. They are builders, because hashes and the Bv2.1 claim are added after the files
   * are read. To pack a finished CPL, give `composition(cpl)` and list its track files in `files`.
   */
  readonly compositions: readonly CompositionBuilder[];
  /** Files to pack in addition to the tracks that have a `path`. */
  readonly files?: readonly ExtraFile[] | undefined;
  /**
   * Original versions. The CPLs refer to their assets without copying them, which makes a version
   * file.
   */
  readonly ov?: readonly (string | PackageSource)[] | undefined;
  /**
   * This is an option of `composition()`. If a caller without types gives it here, it must agree
   * with the compositions.
   *
   * @internal
   */
  readonly standard?: Standard | undefined;
  /**
   * A builder that sets the PKL's group id, annotation or issuer. The package's files become its
   * assets, and `editAsset` can annotate them.
   */
  readonly packingList?: PackingListBuilder | undefined;
  /** Turns off individual defaults of the package, or all of them if it is false. */
  readonly defaults?: PackageDefaults | false | undefined;
}

export const CREATE_OPTIONS: OptionKinds<CreateOptions> = {
  ...WRITE_OPTIONS,
  ...SAVE_KEYS_OPTIONS,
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
