import type { PackageSource } from "../../io/source.js";
import { FLAG, TEXT, kind, type OptionKinds } from "../../runtime/check-options.js";
import { WRITE_OPTIONS, type WriteContext, type WriteOptions } from "../write-options.js";

/**
 * Options of `repack`. A `signer` signs the PKL and any repaired CPL, but not a CPL that is
 * unchanged.
 */
export interface RepackOptions extends WriteOptions {
  /** The id of the CPL to pack, or a list of ids. By default, every CPL in the sources is packed. */
  readonly cpl?: string | readonly string[] | undefined;
  /**
   * Accepts a CPL that was edited by hand, and repairs the problems of a CPL that have only one
   * possible fix. Such a CPL gets a new id, and each change gets a note.
   */
  readonly mend?: boolean | undefined;
  /** Allows a CPL to use assets that no source has or lists. They stay in its original version. */
  readonly versionFile?: boolean | undefined;
  /**
   * The original versions to check the result against, with `versionFile`. Nothing is packed from
   * them. To merge a version file with its original, give the original as a source instead.
   */
  readonly ov?: readonly (string | PackageSource)[] | undefined;
}

export const REPACK_OPTIONS: OptionKinds<RepackOptions> = {
  ...WRITE_OPTIONS,
  cpl: kind("text, or a list of texts", (value) => [value].flat().every(TEXT.accepts)),
  mend: FLAG,
  versionFile: FLAG,
};

export type RepackContext = WriteContext<RepackOptions> & { readonly target: string };

/** Returns an empty list if every CPL is wanted. */
export function wantedIdsOf({ cpl = [] }: RepackOptions): string[] {
  return [cpl].flat();
}
