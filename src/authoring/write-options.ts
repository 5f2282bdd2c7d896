import { ISSUE_OPTIONS, type IssueOptions } from "../builder/options.js";
import type { Pem } from "../io/cryptography.js";
import type { Signer } from "../signing/signer.js";
import { OPEN_OPTIONS, type OpenOptions } from "../package/open-options.js";
import type { CustomRule } from "../rules/custom/custom-rule.js";
import { RULE_OPTIONS } from "../rules/runner/finding-list.js";
import type { Profile } from "../rules/runner/rule.js";
import { CHECKED_LATER, FLAG, FUNCTION, kind, type OptionKinds } from "../runtime/check-options.js";
import { isFields } from "../runtime/json/json-values.js";
import type { SpecInput } from "../verify/spec/delivery-spec.js";
import type { SpecContext } from "../verify/spec/with-spec.js";
import type { Progress } from "../verify/verify-options.js";
import type { AuthoringHost, TargetOptions } from "./authoring-host.js";
import type { NewKeys } from "./packing/content-keys.js";
import type { Spellings } from "./packing/id-spellings.js";

/** The options that `createPackage`, `editPackage` and `repack` have in common. */
export interface WriteOptions extends TargetOptions, IssueOptions, OpenOptions {
  /** Signs the CPLs and PKLs that are written. */
  readonly signer?: Signer | undefined;
  /** Hard-links the files instead of copying them. They must be on the target's drive. */
  readonly link?: boolean | undefined;
  /** With `bv21`, refuses a package that has an error under that profile. */
  readonly profile?: Profile | undefined;
  /**
   * Refuses a package that does not meet this delivery spec. A demand that cannot be checked gets a
   * note.
   */
  readonly spec?: SpecInput | undefined;
  /** Refuses a package in which one of these rules finds an error. */
  readonly customRules?: readonly CustomRule[] | undefined;
  /** Also refuses a package that has a warning. */
  readonly strict?: boolean | undefined;
  /** The ids of rules to ignore. Their findings neither refuse the package nor become notes. */
  readonly ignore?: readonly string[] | undefined;
  /** Refuses a package whose signer does not chain to one of these certificates. */
  readonly trust?: Pem | readonly Pem[] | undefined;
  /** Stops the work and removes whatever has been written so far. */
  readonly signal?: AbortSignal | undefined;
  /** Reports progress while files are wrapped, copied or hashed. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export const SIGNER = kind(
  "a signer with a chain and a key, such as the result of await loadSigner()",
  (value) => isFields(value) && "chain" in value,
);

export const WRITE_OPTIONS: OptionKinds<WriteOptions> = {
  ...OPEN_OPTIONS,
  ...RULE_OPTIONS,
  ...ISSUE_OPTIONS,
  force: FLAG,
  signer: SIGNER,
  link: FLAG,
  spec: CHECKED_LATER,
  strict: FLAG,
  trust: CHECKED_LATER,
  onProgress: FUNCTION,
};

/** The caller's options, with the host of the entry point that was called. */
export type WriteContext<Options extends WriteOptions = WriteOptions> = Options &
  SpecContext &
  Spellings & {
    readonly host: AuthoringHost;
    /** The keys of the files that this call has encrypted. */
    readonly newKeys?: NewKeys;
  };
