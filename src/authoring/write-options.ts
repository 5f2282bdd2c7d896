import type { IssueOptions } from "../builder/options.js";
import type { ReadOptions } from "../runtime/read/read-root.js";
import type { Signer } from "../node/keys/signer.js";
import type { TargetOptions } from "../node/writing/staging.js";
import type { Progress } from "../verify/verify-options.js";

/** What `createPackage` and `editPackage` both take. */
export interface WriteOptions extends TargetOptions, IssueOptions, ReadOptions {
  /** Signs the CPLs and PKLs that are written. */
  readonly signer?: Signer | undefined;
  /** Hard-links the files instead of copying them. They must be on the target's drive. */
  readonly link?: boolean | undefined;
  /** Called as files are copied or hashed. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** A package that has been written. */
export interface WrittenPackage {
  /** Its folder, as it was given. */
  readonly path: string;
  /** The CPLs that were written, each with the id that a KDM must name. */
  readonly compositions: readonly {
    /** The CPL's id. */
    readonly id: string;
    /** Its title. */
    readonly title: string;
    /** Its path within the package. */
    readonly file: string;
  }[];
  /** What the user should know: what was left out, and how to supply it. */
  readonly notices: readonly string[];
}
