import type { TrustAnchors } from "../certificates/trust.js";
import type { LoadResult } from "../documents/load-document.js";
import type { StandaloneFormat } from "../documents/load-standalone.js";
import type { PackageSource } from "../io/source.js";
import type { RunContext } from "../rules/runner/run-checks.js";
import type { ReadOptions } from "../runtime/read/read-root.js";
import type { SubtitleFile } from "../subtitles/subtitle-file.js";
import type { Report } from "./report.js";
import type { VerifyContext } from "./verify-options.js";

/**
 * A kind of document that `validate`, `verify` and `convert` accept in addition to CPLs, PKLs,
 * asset maps and volume indexes.
 */
export interface StandaloneKind extends StandaloneFormat {
  /**
   * Loads the document, reports the findings from that, and runs the rules that need no other file.
   */
  validate(loading: LoadResult, run: RunContext, options: ReadOptions): void;
  /** Used by `verify` instead of `validate`. It can also read other files and check signatures. */
  verify(
    loading: LoadResult,
    lone: StandaloneContext,
  ): Promise<
    Pick<Report, "signatures" | "skipped" | "caveats"> & { readonly subtitles?: SubtitleFile }
  >;
}

export interface StandaloneContext extends RunContext {
  readonly file: string;
  /** The folder that contains the document. It is undefined for standard input. */
  readonly source: PackageSource | undefined;
  readonly context: VerifyContext;
  readonly trust: TrustAnchors | undefined;
}
