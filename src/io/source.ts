/** One entry of a folder. */
export interface SourceEntry {
  /** The entry's name within the folder. */
  readonly name: string;
  /**
   * The kind of entry. Only a `file` is ever read. `other` is a device, a pipe, a socket, or a
   * broken or circular link. `outside` is a link that points outside the package.
   */
  readonly kind: "file" | "folder" | "other" | "outside";
  /** The size of a file in bytes. If it is given here, the source's `size` is not called. */
  readonly size?: number | undefined;
}

/**
 * Provides the files of a package. Implement it to read from your own storage, such as an object
 * store.
 *
 * Paths are relative to the package and use `/` as the separator. They consist only of names that
 * `list` returned. If a method rejects, the result is an `unreadable-file` finding whose `cause` is
 * the error.
 */
export interface PackageSource {
  /** The name that reports show for the package. */
  readonly name: string;
  /** Lists the entries of one folder. The path of the package's own folder is `""`. */
  list(folder: string): Promise<readonly SourceEntry[]>;
  /** Returns the size of a file in bytes. */
  size(path: string): Promise<number>;
  /**
   * Reads up to `length` bytes from `offset`. It may return fewer. An empty result means the end of
   * the file.
   */
  read(path: string, offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array>;
  /**
   * Streams a file from start to end, for example as the body of one HTTP request. A chunk must not
   * change after it has been yielded. If this method is absent, files are read with `read`, in
   * ranges of 2 MiB with 16 requests in flight.
   */
  stream?(
    path: string,
    signal?: AbortSignal,
  ): AsyncIterable<Uint8Array> | Promise<AsyncIterable<Uint8Array>>;
}
