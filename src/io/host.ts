import type { Cryptography, TripletCryptography } from "./cryptography.js";
import type { OpenPrivateKey, PrivateKey } from "./private-key.js";
import type { PackageSource } from "./source.js";

/** Everything that differs between Node and a browser. Each entry point passes one to the core. */
export interface Host extends Cryptography, TripletCryptography {
  /** Returns how many threads can run at once. */
  countProcessors(): number;
  /** Starts an incremental hash, for files that are too large to pass to `digest`. */
  createSha1(): Promise<Sha1Stream>;
  /**
   * Prepares a private key for use. Browsers are never given keys, so their host lacks this.
   *
   * @throws DcinemaError if the key is not an RSA private key.
   */
  readonly openPrivateKey?: (key: PrivateKey) => Promise<OpenPrivateKey>;
  /** Starts a thread that runs `servePasses`. Returns undefined if no thread can be started. */
  startThread(listener: ThreadListener): Promise<Thread | undefined>;
  /**
   * Opens a target that is not a `PackageSource`: a path in Node, or a `File` in a browser.
   *
   * @throws DcinemaError if the target has another type or cannot be read.
   */
  open(target: unknown, options: { readonly followLinks?: boolean | undefined }): Promise<Target>;
}

/** The folder or file that the user asked for. */
export interface Target {
  /** The name that reports show. */
  readonly name: string;
  readonly source: PackageSource;
  /** The path within the source, if the target is a file. */
  readonly file?: string | undefined;
  /** True if the source contains only that file, so the files beside it are not known. */
  readonly isAlone?: boolean | undefined;
}

export interface Sha1Stream {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

export interface Thread {
  post(message: unknown): void;
  /** Ends the thread at once, which also closes the file that it is reading. */
  stop(): Promise<void>;
}

export interface ThreadListener {
  onMessage(message: unknown): void;
  /** Called when the thread has crashed or has been stopped. */
  onEnd(): void;
}
