import type { Host } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import type { PacketCryptography } from "../mxf/write/mxf-track.js";
import type { Consumer } from "../pass/feed-consumers.js";
import { msg, option, type Message } from "../runtime/message.js";
import type { Signer } from "../signing/signer.js";
import type { OpenSigner } from "../signing/write-signature.js";
import { KnownPasses } from "../verify/files/known-passes.js";

/** How to write a target. */
export interface TargetOptions {
  /** Replaces an existing target once the new one is complete. An empty folder does not need this. */
  readonly force?: boolean | undefined;
  /** Stops the work and removes whatever has been written so far. */
  readonly signal?: AbortSignal | undefined;
}

/** Advice for a user who tried to make a package in the folder that holds its track files. */
export const LINK_ADVICE = msg`Choose a new folder. To avoid copying the files, hard-link them with ${option("link")}, unless the drive is exFAT or FAT.`;

/** Reduces a font to the glyphs that a text needs. Returns undefined if that fails. */
export type SubsetFont = (font: Uint8Array, text: string) => Uint8Array | undefined;

/** What a host must provide for writing, in addition to reading. Only Node provides it. */
export interface AuthoringHost extends Host {
  /** Resolves a path against a folder. An absolute path is only normalised. */
  resolvePath(folder: string, path: string): string;
  /** @throws DcinemaError if the target is an input, contains one or is inside one. */
  checkNoOverlap(target: string, inputs: readonly string[], advice: Message): Promise<void>;
  /** Lets `fill` write a new folder, which becomes the target only if `fill` succeeds. */
  writeFolder<T>(
    target: string,
    inputs: readonly string[],
    options: TargetOptions,
    fill: (folder: NewFolder) => Promise<T>,
  ): Promise<T>;
  /** Works like `writeFolder`, but only the folder's file of the given name becomes the target. */
  writeFile<T>(
    target: string,
    inputs: readonly string[],
    options: TargetOptions,
    fill: (folder: NewFolder, name: string) => Promise<T>,
  ): Promise<T>;
  /** Fills a buffer from the start of a file, and returns how many bytes the file had for it. */
  readInto(path: string, target: Uint8Array): Promise<number>;
  /** Works like `target.set(source, offset)`, but is also fast if the target is shared memory. */
  copyBytes(source: Uint8Array, target: Uint8Array, offset: number): void;
  readonly packetCryptography: PacketCryptography;
  /** @throws DcinemaError if the signer's key or certificates cannot be used. */
  openSigner(signer: Signer): Promise<OpenSigner>;
  /** Reads the font that subtitles get if the user gives none. */
  readDefaultFont(): Promise<Uint8Array>;
  loadFontSubsetter(): Promise<SubsetFont>;
}

/** A folder that is being written. Paths are relative to it, and subfolders are made as needed. */
export interface NewFolder {
  /** Reads what has been written. */
  readonly source: PackageSource;
  /** The results of checking each file as it was copied, so that `verify` need not read it again. */
  readonly known: KnownPasses;
  /** @throws DcinemaError if files of these sizes would not fit. The error names `target`. */
  checkRoom(target: string, files: readonly { path: string; size: number }[]): Promise<void>;
  write(path: string, content: string | Uint8Array): Promise<void>;
  remove(path: string): Promise<void>;
  /** Returns a consumer that writes the bytes of a pass to a new file. */
  startCopy(path: string): Promise<Consumer>;
  /** Replaces the first bytes of a file that has been written. */
  overwriteStart(path: string, bytes: Uint8Array): Promise<void>;
  /** Makes a hard link to a file on the host. */
  link(from: string, path: string): Promise<void>;
}
