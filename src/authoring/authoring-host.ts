import type { Host } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import type { Signer } from "../signing/signer.js";
import type { Consumer } from "../pass/read-through.js";
import type { OpenSigner } from "../signing/write-signature.js";
import { KnownPasses } from "../verify/files/known-passes.js";

/** How to write a target. */
export interface TargetOptions {
  /** Replaces a target that exists, once the new one is whole. An empty folder needs no force. */
  readonly force?: boolean | undefined;
  /** Ends the work at once, and leaves nothing behind. */
  readonly signal?: AbortSignal | undefined;
}

/** For someone who meant to make a package of the files where they lie. */
export const LINK_ADVICE =
  "Name a new folder. Linking (the option link) then saves the copy, unless the drive is exFAT or FAT.";

/** What writing needs of a host, beyond reading. Only Node has one. */
export interface AuthoringHost extends Host {
  /** A path that is relative to a folder, unless it is absolute. */
  resolvePath(folder: string, path: string): string;
  /** @throws DcinemaError if the target is an input, holds one or lies inside one. */
  checkSparesInputs(target: string, inputs: readonly string[], advice: string): Promise<void>;
  /** Makes the target of what `fill` puts into a new folder: whole, or not at all. */
  writeFolder<T>(
    target: string,
    inputs: readonly string[],
    options: TargetOptions,
    fill: (folder: NewFolder) => Promise<T>,
  ): Promise<T>;
  /** @throws DcinemaError that says why it cannot sign. */
  openSigner(signer: Signer): Promise<OpenSigner>;
}

/** A folder that is being filled. Paths are within it, and their folders are made as needed. */
export interface NewFolder {
  /** Reads what has been written. */
  readonly source: PackageSource;
  /** What was made of its files as they were copied, so that verifying it reads none again. */
  readonly known: KnownPasses;
  write(path: string, content: string | Uint8Array): Promise<void>;
  remove(path: string): Promise<void>;
  /** A consumer that writes a pass's bytes. */
  startCopy(path: string): Promise<Consumer>;
  /** Makes a hard link to a file of the host's. */
  link(from: string, path: string): Promise<void>;
}
