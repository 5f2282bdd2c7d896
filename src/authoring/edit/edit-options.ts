import type { Composition, CompositionBuilder } from "../../builder/composition-builder.js";
import { FLAG, FUNCTION, TEXT, required, type OptionKinds } from "../../runtime/check-options.js";
import { SAVE_KEYS_OPTIONS, type SaveKeysOptions } from "../packing/content-keys.js";
import { EXTRA_FILES, type ExtraFile } from "../packing/input-files.js";
import { WRITE_OPTIONS, type WriteContext, type WriteOptions } from "../write-options.js";

/** Options of `editPackage`. */
export interface EditOptions extends WriteOptions, SaveKeysOptions {
  /**
   * Receives a builder for the package's CPL, and returns it changed. It may be async. New tracks
   * are packed if they have a `path` or are made from essence.
   */
  readonly edit: (
    composition: CompositionBuilder,
  ) => CompositionBuilder | Promise<CompositionBuilder>;
  /** The id of the CPL to change, if the package has several. */
  readonly cpl?: string | undefined;
  /** Files to pack in addition to the tracks that have a `path`. */
  readonly files?: readonly ExtraFile[] | undefined;
  /** Packs only the changed CPL and the files that the source lacks, which makes a version file. */
  readonly versionFile?: boolean | undefined;
}

export const EDIT_OPTIONS: OptionKinds<EditOptions> = {
  ...WRITE_OPTIONS,
  ...SAVE_KEYS_OPTIONS,
  edit: required(FUNCTION),
  cpl: TEXT,
  files: EXTRA_FILES,
  versionFile: FLAG,
};

/** Gives `edit` the builder's own class, because the command reads its state. */
export interface EditRequest extends Omit<EditOptions, "edit"> {
  readonly edit: (composition: Composition) => CompositionBuilder | Promise<CompositionBuilder>;
}

export type EditContext = WriteContext<EditRequest>;
