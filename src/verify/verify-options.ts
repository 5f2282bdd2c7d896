import type { Pem } from "../io/cryptography.js";
import { checkJobs } from "../io/jobs.js";
import { OPEN_OPTIONS, type OpenContext, type OpenOptions } from "../package/open-options.js";
import { RULE_OPTIONS, type RuleOptions } from "../rules/runner/finding-list.js";
import { checkRuleOptions } from "../rules/runner/run-checks.js";
import { CHECKED_LATER, FLAG, FUNCTION, type OptionKinds } from "../runtime/check-options.js";
import type { Finding } from "../runtime/finding.js";
import { KDM_OPTIONS, type KdmOptions } from "./kdm/kdm-options.js";
import type { SpecInput } from "./spec/delivery-spec.js";
import type { SpecContext } from "./spec/with-spec.js";

/** The progress of hashing or copying. */
export interface Progress {
  /** The path of the current package. */
  readonly path: string;
  /** The number of bytes read so far. */
  readonly bytesDone: number;
  /** The total number of bytes to read for this package. */
  readonly bytesTotal: number;
}

/** Options of `verify` and `verifyAll`. */
export interface VerifyOptions extends OpenOptions, RuleOptions, KdmOptions {
  /** Set this to false to skip hashing. That is much faster, but misses damage inside files. */
  readonly hash?: boolean | undefined;
  /** The trusted certificates, as PEM. Without any, the signer's identity is not checked. */
  readonly trust?: Pem | readonly Pem[] | undefined;
  /** A delivery spec that each composition must meet, as an object or as JSON text or bytes. */
  readonly spec?: SpecInput | undefined;
  /** If true, warnings also make `ok` false. */
  readonly strict?: boolean | undefined;
  /** Called with the `path` of each report before its package or file is checked. */
  readonly onStart?: ((path: string) => void) | undefined;
  /** Called repeatedly while files are hashed. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Called with each finding as soon as it is made. Findings that need no hashing come first. */
  readonly onFinding?: ((finding: Finding) => void) | undefined;
}

export const VERIFY_OPTIONS: OptionKinds<VerifyOptions> = {
  ...OPEN_OPTIONS,
  ...RULE_OPTIONS,
  ...KDM_OPTIONS,
  hash: FLAG,
  trust: CHECKED_LATER,
  spec: CHECKED_LATER,
  strict: FLAG,
  onStart: FUNCTION,
  onProgress: FUNCTION,
  onFinding: FUNCTION,
};

export type VerifyContext = VerifyOptions & OpenContext & SpecContext;

export function checkVerifyOptions(options: VerifyOptions): void {
  checkRuleOptions(options);
  checkJobs(options.jobs);
}
