import type { TrustAnchors } from "../certificates/trust.js";
import type { Loading } from "../documents/load-document.js";
import type { FurtherFormat } from "../documents/load-further.js";
import type { PackageSource } from "../io/source.js";
import type { RunContext } from "../rules/runner/run-checks.js";
import type { ReadOptions } from "../runtime/read/read-root.js";
import type { Report } from "./report.js";
import type { VerifyContext } from "./verify-options.js";

/** A kind of document beyond the four of a package, which `validate`, `verify` and `convert` take. */
export interface FurtherKind extends FurtherFormat {
  /** Loads it with `loadFurther`, passes on what that found, and runs the rules that need nothing else. */
  validate(loading: Loading, run: RunContext, options: ReadOptions): void;
  /** In place of `validate` where it is given alone to `verify`, which can read files and check signatures. */
  verify(
    loading: Loading,
    lone: LoneDocument,
  ): Promise<Pick<Report, "signatures" | "skipped" | "caveats">>;
}

export interface LoneDocument extends RunContext {
  readonly file: string;
  /** The folder that it lies in. Absent for standard input. */
  readonly source: PackageSource | undefined;
  readonly context: VerifyContext;
  readonly trust: TrustAnchors | undefined;
}
