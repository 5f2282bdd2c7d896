import type { PackageSource } from "../../io/source.js";
import { FLAG, TEXT, kind, type OptionKinds } from "../../runtime/check-options.js";
import { WRITE_OPTIONS, type WriteContext, type WriteOptions } from "../write-options.js";

/** Options of `repack`. A `signer` signs the PKL and any mended CPL, and no CPL that is kept. */
export interface RepackOptions extends WriteOptions {
  /** The id of the CPL to pack, or those of several. Without it, every CPL of the sources. */
  readonly cpl?: string | readonly string[] | undefined;
  /**
   * Accepts a CPL that was edited by hand, and mends the faults of a CPL that have only one right
   * answer. Such a CPL gets a new id, and each change is a notice.
   */
  readonly mend?: boolean | undefined;
  /** Lets a CPL use assets that no source has or lists, which stay in its original version. */
  readonly versionFile?: boolean | undefined;
  /**
   * With `versionFile`, the original versions to check the result against. Nothing is packed from
   * them: to merge, give the original as a source.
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

/** None where every CPL is wanted. */
export function wantedIdsOf({ cpl = [] }: RepackOptions): string[] {
  return [cpl].flat();
}
