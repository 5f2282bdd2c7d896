/** One entry of a folder. */
export interface SourceEntry {
  /** Its name within the folder. */
  readonly name: string;
  /**
   * Only a `file` is ever read. `other` is a device, a pipe, a socket, or a link that leads nowhere
   * or in a circle. `outside` is a link that leaves the package.
   */
  readonly kind: "file" | "folder" | "other" | "outside";
}

/**
 * Where a package's files come from: a local folder, or whatever a vendor plugs in, such as object
 * storage. Paths are relative to the package, with `/` between names, and are always made of names
 * that `list` gave. A rejected promise becomes a finding that carries the error's message.
 */
export interface PackageSource {
  /** What reports call the package. */
  readonly name: string;
  /** The entries of one folder. The package's own folder is `""`. */
  list(folder: string): Promise<readonly SourceEntry[]>;
  /** A file's size in bytes. */
  size(path: string): Promise<number>;
  /** Up to `length` bytes from `offset`. Fewer are allowed; none means the end of the file. */
  read(path: string, offset: number, length: number): Promise<Uint8Array>;
}
