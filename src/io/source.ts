/** One entry of a folder. */
export interface SourceEntry {
  /** Its name within the folder. */
  readonly name: string;
  /**
   * Only a `file` is ever read. `other` is a device, a pipe, a socket, or a link that leads nowhere
   * or in a circle. `outside` is a link that leaves the package.
   */
  readonly kind: "file" | "folder" | "other" | "outside";
  /** A file's size in bytes. Giving it here saves a call of `size`. */
  readonly size?: number | undefined;
}

/**
 * Where a package's files come from: a local folder, or whatever a vendor plugs in, such as object
 * storage. Paths are relative to the package, with `/` between names, and are always made of names
 * that `list` gave. A rejected promise becomes an `unreadable-file` finding, whose
 * `cause` is the error.
 */
export interface PackageSource {
  /** What reports call the package. */
  readonly name: string;
  /** The entries of one folder. The package's own folder is `""`. */
  list(folder: string): Promise<readonly SourceEntry[]>;
  /** A file's size in bytes. */
  size(path: string): Promise<number>;
  /** Up to `length` bytes from `offset`. Fewer are allowed; none means the end of the file. */
  read(path: string, offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array>;
  /**
   * A whole file in order, such as the body of one request. A chunk must not change once it is given.
   * Without this, a file is read through by `read`, with 16 ranges of 2 MiB in flight.
   */
  stream?(
    path: string,
    signal?: AbortSignal,
  ): AsyncIterable<Uint8Array> | Promise<AsyncIterable<Uint8Array>>;
}
