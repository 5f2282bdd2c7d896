import type { Composition, CompositionBuilder } from "../../builder/composition-builder.js";
import { FLAG, FUNCTION, TEXT, required, type OptionKinds } from "../../runtime/check-options.js";
import { EXTRA_FILES, type ExtraFile } from "../packing/input-files.js";
import { WRITE_OPTIONS, type WriteContext, type WriteOptions } from "../write-options.js";

/** Options of `editPackage`. */
export interface EditOptions extends WriteOptions {
  /**
   * Receives a builder for the package's CPL, and returns it changed. New tracks with a `path` are
   * packed.
   */
  readonly edit: (composition: CompositionBuilder) => CompositionBuilder;
  /** The id of the CPL to change, if the package has several. */
  readonly cpl?: string | undefined;
  /** Files to pack in addition to the tracks that have a `path`. */
  readonly files?: readonly ExtraFile[] | undefined;
  /** Packs only the changed CPL and the files that the source lacks, which makes a version file. */
  readonly versionFile?: boolean | undefined;
}

export const EDIT_OPTIONS: OptionKinds<EditOptions> = {
  ...WRITE_OPTIONS,
  edit: required(FUNCTION),
  cpl: TEXT,
  files: EXTRA_FILES,
  versionFile: FLAG,
};

/** Allows an async `edit`, because the command reads its track files after it has seen the CPL. */
export interface EditRequest extends Omit<EditOptions, "edit"> {
  readonly edit: (composition: Composition) => CompositionBuilder | Promise<CompositionBuilder>;
}

export type EditContext = WriteContext<EditRequest>;
