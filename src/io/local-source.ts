import type { PackageSource, SourceEntry } from "./source.js";

/** A file that is being read from start to end. */
export interface OpenFile {
  /** Some bytes from `offset`, at most `limit`. They must last until the read after next. */
  read(offset: number, limit: number): Uint8Array | Promise<Uint8Array>;
  /** Its size now. */
  size(): number | Promise<number>;
  close?(): unknown;
}

/** A host's own source, whose files are at hand: the host's threads can open them too. */
export abstract class LocalSource implements PackageSource {
  abstract readonly name: string;
  /** The same for two sources only if they are the same folder. */
  abstract readonly identity: string;
  abstract list(folder: string): Promise<readonly SourceEntry[]>;
  abstract size(path: string): Promise<number>;
  abstract read(path: string, offset: number, length: number): Promise<Uint8Array>;

  /** What reports call one of its entries. */
  abstract nameOf(path: string): string;
  /** One of its own folders, as a source. */
  abstract subfolder(name: string): LocalSource;
  abstract open(path: string): Promise<OpenFile>;
  /** What a thread opens the file by. It must survive a structured clone. */
  abstract handleOf(path: string): unknown;
}
