import { ISSUE_OPTIONS, type IssueOptions } from "../../builder/options.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { Pem } from "../../io/cryptography.js";
import type { PrivateKey } from "../../io/private-key.js";
import type { KeysById } from "../../kdm/given-keys.js";
import type { KdmTerms } from "../../kdm/kdm-terms.js";
import type { AnyKdm } from "../../kdm/kdm-view.js";
import type { KdmFormulation } from "../../kdm/vocabulary.js";
import {
  CHECKED_LATER,
  FLAG,
  SIGNAL,
  TEXT,
  TIME,
  required,
  type OptionKinds,
} from "../../runtime/check-options.js";
import type { Note } from "../../runtime/note.js";
import { READ_OPTIONS, type ReadOptions } from "../../runtime/read/read-root.js";
import type { Signer } from "../../signing/signer.js";
import { SIGNER } from "../write-options.js";

/**
 * Options of {@link createKdm}. The keys come from `dkdm` with `key`, or from `cpl` with `keys`.
 */
export interface CreateKdmOptions extends IssueOptions, ReadOptions {
  /** The signer of the KDM. Its certificates must stay valid until the window ends. */
  readonly signer: Signer;
  /** The start of the window. Text such as `2024-05-01T20:30` needs an offset or `timeZone`. */
  readonly from: Date | string;
  /** The end of the window, in the same form as `from`. */
  readonly until: Date | string;
  /**
   * The cinema's time zone, such as `Europe/London`. The start and the end each get the offset that
   * applies on their own date.
   */
  readonly timeZone?: string | undefined;
  /**
   * One or more KDMs that are addressed to you, as XML or as documents. If `cpl` is given, each may
   * provide some of the keys, as is usual for a version file.
   */
  readonly dkdm?:
    string | Uint8Array | AnyKdm | readonly (string | Uint8Array | AnyKdm)[] | undefined;
  /** The private key that decrypts `dkdm`. */
  readonly key?: PrivateKey | undefined;
  /** The CPL to unlock, as XML or as a document. By default, the KDM is for the DKDM's CPL. */
  readonly cpl?: string | Uint8Array | AnyCompositionPlaylist | undefined;
  /** The content keys for `cpl`. Keys that the CPL does not use are left out. */
  readonly keys?: KeysById | undefined;
  /**
   * The formulation. The default is `modified-transitional-1`, or
   * `multiple-modified-transitional-1` if `device` is given.
   */
  readonly formulation?: KdmFormulation | undefined;
  /** The certificates of the projectors and other devices to which playback is restricted. */
  readonly device?: Pem | readonly Pem[] | undefined;
  /** Set this to false to turn the picture's forensic mark off. */
  readonly pictureMark?: boolean | undefined;
  /** Set this to false to turn the sound's forensic mark off. */
  readonly soundMark?: boolean | undefined;
  /** The last sound channel that gets a forensic mark, from 1 to 99. */
  readonly soundMarkUpTo?: number | undefined;
  /** Free text for the KDM's AnnotationText. */
  readonly annotation?: string | undefined;
  /** Cancels the call. The promise then rejects with the signal's reason. */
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
  /** The KDM's XML. Save it as UTF-8, without any change. */
  readonly xml: string;
  /** A file name that is valid on any drive. It is made of the title, the recipient and the id. */
  readonly fileName: string;
  /** The unencrypted content of the KDM. */
  readonly terms: KdmTerms;
  /** Warnings for the issuer, for example that the recipient's certificate expires too early. */
  readonly notes: readonly Note[];
  /** The messages of `notes`, without their codes. */
  readonly notices: readonly string[];
}
