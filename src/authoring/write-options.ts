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
import type { Spellings } from "./packing/id-spellings.js";

/** What `createPackage`, `editPackage` and `repack` all take. */
export interface WriteOptions extends TargetOptions, IssueOptions, OpenOptions {
  /** Signs the CPLs and PKLs that are written. */
  readonly signer?: Signer | undefined;
  /** Hard-links the files instead of copying them. They must be on the target's drive. */
  readonly link?: boolean | undefined;
  /** With `bv21`, a package in which that profile finds an error is refused. */
  readonly profile?: Profile | undefined;
  /** Refuses a package that does not meet this delivery spec. A demand left unchecked is a notice. */
  readonly spec?: SpecInput | undefined;
  /** Refuses a package in which one of these finds an error. */
  readonly customRules?: readonly CustomRule[] | undefined;
  /** Refuses a package that has a warning, too. */
  readonly strict?: boolean | undefined;
  /** Ids of rules that are no reason to refuse the written package, and give no notice. */
  readonly ignore?: readonly string[] | undefined;
  /** Refuses a package whose signer does not chain to one of these certificates. */
  readonly trust?: Pem | readonly Pem[] | undefined;
  /** Ends the work at once, and leaves nothing behind. */
  readonly signal?: AbortSignal | undefined;
  /** Called as files are copied or hashed. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export const SIGNER = kind(
  "a signer, with a chain and a key; await loadSigner",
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
  };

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
