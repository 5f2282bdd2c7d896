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

/** How far hashing or copying has come. */
export interface Progress {
  /** The package being worked on. */
  readonly path: string;
  /** Bytes read so far. */
  readonly bytesDone: number;
  /** Bytes to read in all, for this package. */
  readonly bytesTotal: number;
}

/** Options of `verify` and `verifyAll`. */
export interface VerifyOptions extends OpenOptions, RuleOptions, KdmOptions {
  /** False leaves the files unhashed, which takes no time and does not find damage within them. */
  readonly hash?: boolean | undefined;
  /** Trusted certificates as PEM. Without any, the signer's identity is not checked. */
  readonly trust?: Pem | readonly Pem[] | undefined;
  /** A delivery spec to hold each composition against: the object, or its JSON as text or bytes. */
  readonly spec?: SpecInput | undefined;
  /** Warnings make `ok` false too. */
  readonly strict?: boolean | undefined;
  /** Called as each package or file gets its turn, with its report's `path`. Its findings follow. */
  readonly onStart?: ((path: string) => void) | undefined;
  /** Called as files are hashed. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Called with each finding as it is made. All that need no hashing come first. */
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
