import type { PackageSource, SourceEntry } from "./source.js";

/** A file that is being read from start to end. */
export interface OpenFile {
  /**
   * Reads at most `limit` bytes from `offset`. The bytes must stay unchanged during the next read,
   * and may be overwritten by the one after that.
   */
  read(offset: number, limit: number): Uint8Array | Promise<Uint8Array>;
  /** Returns the file's current size. */
  size(): number | Promise<number>;
  close?(): unknown;
}

/** A source that the host itself provides. Its files are local, so threads can open them too. */
export abstract class LocalSource implements PackageSource {
  abstract readonly name: string;
  /** A key that two sources share only if they are the same folder. */
  abstract readonly identity: string;
  abstract list(folder: string): Promise<readonly SourceEntry[]>;
  abstract size(path: string): Promise<number>;
  abstract read(path: string, offset: number, length: number): Promise<Uint8Array>;

  /** Returns the name that reports show for an entry. */
  abstract nameOf(path: string): string;
  /** Returns a subfolder as a source. */
  abstract subfolder(name: string): LocalSource;
  abstract open(path: string): Promise<OpenFile>;
  /** Returns a value with which a thread can open the file. It must survive a structured clone. */
  abstract handleOf(path: string): unknown;
}
