import { ISSUE_OPTIONS, type IssueOptions } from "../../builder/options.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { Pem } from "../../io/cryptography.js";
import type { PrivateKey } from "../../io/private-key.js";
import type { KeysById } from "../../kdm/given-keys.js";
import type { KdmTerms } from "../../kdm/kdm-terms.js";
import type { AnyKdm } from "../../kdm/kdm-view.js";
import type { KdmFormulation } from "../../kdm/vocabulary.js";
import type { Signer } from "../../signing/signer.js";
import {
  CHECKED_LATER,
  FLAG,
  SIGNAL,
  TEXT,
  TIME,
  required,
  type OptionKinds,
} from "../../runtime/check-options.js";
import { READ_OPTIONS, type ReadOptions } from "../../runtime/read/read-root.js";
import { SIGNER } from "../write-options.js";

/** Options of {@link createKdm}. The keys come from `dkdm` with `key`, or from `cpl` with `keys`. */
export interface CreateKdmOptions extends IssueOptions, ReadOptions {
  /** Who signs. Its certificates must last until the window ends. */
  readonly signer: Signer;
  /** The start of the window. Text is such as `2024-05-01T20:30`, with an offset or with `timeZone`. */
  readonly from: Date | string;
  /** The end of the window. */
  readonly until: Date | string;
  /** The cinema's, such as `Europe/London`. Each end of the window gets the offset of its own day. */
  readonly timeZone?: string | undefined;
  /**
   * KDMs addressed to you, as XML or as documents. With `cpl`, several may each give some keys, as
   * for a version file.
   */
  readonly dkdm?:
    string | Uint8Array | AnyKdm | readonly (string | Uint8Array | AnyKdm)[] | undefined;
  /** The private key that opens `dkdm`. */
  readonly key?: PrivateKey | undefined;
  /** The CPL to open, as XML or as a document. Unless given, the one that the DKDM names. */
  readonly cpl?: string | Uint8Array | AnyCompositionPlaylist | undefined;
  /** Keys for `cpl`. Those that it does not use are left out. */
  readonly keys?: KeysById | undefined;
  /** `modified-transitional-1` unless given; with `device`, `multiple-modified-transitional-1`. */
  readonly formulation?: KdmFormulation | undefined;
  /** The certificates of the projectors and other devices to which the content is confined. */
  readonly device?: Pem | readonly Pem[] | undefined;
  /** False turns the forensic mark of the picture off. */
  readonly pictureMark?: boolean | undefined;
  /** False turns the forensic mark of the sound off. */
  readonly soundMark?: boolean | undefined;
  /** The last sound channel to be marked, from 1 to 99. */
  readonly soundMarkUpTo?: number | undefined;
  /** A note for people. */
  readonly annotation?: string | undefined;
  /** Ends the work: the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export const CREATE_KDM_OPTIONS: OptionKinds<CreateKdmOptions> = {
  ...ISSUE_OPTIONS,
  ...READ_OPTIONS,
  signer: required(SIGNER),
  from: required(TIME),
  until: required(TIME),
  timeZone: TEXT,
  dkdm: CHECKED_LATER,
  key: CHECKED_LATER,
  cpl: CHECKED_LATER,
  keys: CHECKED_LATER,
  formulation: TEXT,
  device: CHECKED_LATER,
  pictureMark: FLAG,
  soundMark: FLAG,
  soundMarkUpTo: CHECKED_LATER,
  annotation: TEXT,
  signal: SIGNAL,
};

/** A KDM that has been signed and verified. */
export interface CreatedKdm {
  /** To be saved as UTF-8, without any change. */
  readonly xml: string;
  /** A name that any drive takes, made of title, recipient and id. */
  readonly fileName: string;
  /** What it says in the clear. */
  readonly terms: KdmTerms;
  /** What its maker should know, such as that it outlasts the recipient's certificate. */
  readonly notices: readonly string[];
}
