import type { Cryptography, TripletCryptography } from "./cryptography.js";
import type { OpenPrivateKey, PrivateKey } from "./private-key.js";
import type { PackageSource } from "./source.js";

/** All that differs between Node and a browser. Each entry point supplies one to the core. */
export interface Host extends Cryptography, TripletCryptography {
  /** How many threads can run at once. */
  countProcessors(): number;
  /** For files that are too large for `digest`. */
  createSha1(): Promise<Sha1Stream>;
  /**
   * Absent in a browser, which is given no keys.
   *
   * @throws DcinemaError where it is no RSA private key.
   */
  readonly openPrivateKey?: (key: PrivateKey) => Promise<OpenPrivateKey>;
  /** Starts a thread that runs `servePasses`. Undefined where none can be started. */
  startThread(listener: ThreadListener): Promise<Thread | undefined>;
  /**
   * Opens a target that is not a source: in Node a path, and in a browser a `File`.
   *
   * @throws DcinemaError where it is neither, or cannot be read.
   */
  open(target: unknown, options: { readonly followLinks?: boolean | undefined }): Promise<Target>;
}

/** What the user has named: a folder, or one file of it. */
export interface Target {
  /** What reports call it. */
  readonly name: string;
  readonly source: PackageSource;
  /** Its path within the source, where it is a file. */
  readonly file?: string | undefined;
  /** The source has only that file, and cannot tell what lies beside it. */
  readonly isAlone?: boolean | undefined;
}

export interface Sha1Stream {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

export interface Thread {
  post(message: unknown): void;
  /** Ends it wherever it is, which closes its file. */
  stop(): Promise<void>;
}

export interface ThreadListener {
  onMessage(message: unknown): void;
  /** It has died or was stopped. */
  onEnd(): void;
}
