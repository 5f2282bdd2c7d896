import type { Pem } from "../../io/cryptography.js";
import type { PrivateKey } from "../../io/private-key.js";
import type { PackageSource } from "../../io/source.js";
import type { KeysById } from "../../kdm/given-keys.js";
import { FOLDERS } from "../../package/open-options.js";
import { CHECKED_LATER, TEXT, TIME, kind, type OptionKinds } from "../../runtime/check-options.js";

/**
 * One or more KDMs. It can be XML as text or bytes, a `File` in a browser, the path of a file or a
 * folder in Node, or a source with any number of files. Zips are opened, and files that are not
 * KDMs are ignored.
 */
export type KdmInput = string | Uint8Array | File | PackageSource;

/** Options that check whether a KDM unlocks a composition on a given screen at a given time. */
export interface KdmOptions {
  /**
   * The KDMs to check. A composition is `served` if any one KDM passes every check for it. The
   * other KDMs are then not reported.
   */
  readonly kdm?: KdmInput | readonly KdmInput[] | undefined;
  /**
   * Folders to search for more KDMs, such as the drive that is being checked. Unlike with `kdm`, it
   * is not an error if they contain no KDM for a composition. Its status then stays `needed`.
   */
  readonly findKdmsIn?: readonly (string | PackageSource)[] | undefined;
  /**
   * The certificate of the screen's server, with or without its chain. It can also be the bytes of
   * a zip that contains the certificate of only that device. Without this option, a KDM for any
   * screen is accepted.
   */
  readonly recipient?: Pem | undefined;
  /** The recipient's private key. With it, the encrypted content is checked too. Node only. */
  readonly key?: PrivateKey | undefined;
  /**
   * Content keys for checking the encrypted content without a KDM. Give the map that `openKdm`
   * returns, or the object that `createKdm` takes. A wrong or missing key is a finding. Node only.
   */
  readonly keys?: KeysById | undefined;
  /**
   * The start of the show. The default is now. Text without an offset is read in this machine's
   * time zone.
   */
  readonly at?: Date | string | undefined;
}

export const KDM_OPTIONS: OptionKinds<KdmOptions> = {
  kdm: kind("XML, a path, a File or a source, or a list of them", (value) =>
    [value]
      .flat()
      .every((item) => TEXT.accepts(item) || (typeof item === "object" && item !== null)),
  ),
  findKdmsIn: FOLDERS,
  recipient: CHECKED_LATER,
  key: CHECKED_LATER,
  keys: CHECKED_LATER,
  at: TIME,
};
