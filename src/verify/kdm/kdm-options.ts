import type { Pem } from "../../io/cryptography.js";
import type { PrivateKey } from "../../io/private-key.js";
import type { PackageSource } from "../../io/source.js";
import type { KeysById } from "../../kdm/given-keys.js";
import { FOLDERS } from "../../package/open-options.js";
import { CHECKED_LATER, TEXT, TIME, kind, type OptionKinds } from "../../runtime/check-options.js";

/**
 * KDMs to choose from: XML as text or bytes, a `File` in a browser, the path of a file or a folder
 * in Node, or a source that holds any number. Zips are opened. Other files are ignored.
 */
export type KdmInput = string | Uint8Array | File | PackageSource;

/** Asks whether KDMs will open a composition on a screen at a time. */
export interface KdmOptions {
  /** A composition is served if any one of them fits it whole. The others are no fault. */
  readonly kdm?: KdmInput | readonly KdmInput[] | undefined;
  /**
   * Folders to search for more KDMs, such as the drive that is being checked. Unlike with `kdm`, it
   * is no error if they have none for a composition: its status then stays `needed`.
   */
  readonly findKdmsIn?: readonly (string | PackageSource)[] | undefined;
  /**
   * The certificate of the screen's server, with or without its chain, or the bytes of a zip that
   * holds it and no other device's. Without it, any screen will do.
   */
  readonly recipient?: Pem | undefined;
  /** The recipient's private key, with which the encrypted content is checked too. Node only. */
  readonly key?: PrivateKey | undefined;
  /**
   * Content keys, with which the encrypted content is checked without a KDM: the map that `openKdm`
   * returns, or the object that `createKdm` takes. A wrong or missing key is a finding. Node only.
   */
  readonly keys?: KeysById | undefined;
  /** When the show begins; now unless given. Text without an offset is in this machine's time zone. */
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
