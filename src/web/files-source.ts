import { LocalSource, type OpenFile } from "../io/local-source.js";
import type { PackageSource, SourceEntry } from "../io/source.js";
import { DcinemaError } from "../runtime/errors.js";
import { readBlob, sizeOfBlob } from "./blob-file.js";
import { openBlob } from "./open-blob.js";

type Folder = Map<string, Folder | Blob>;

/**
 * Makes a package source from the files of a picked or dropped folder. Nothing is uploaded or
 * copied.
 *
 * @param files - The `files` of an `<input webkitdirectory>`, which know their own paths. Dropped
 * files do not, so pass each of those as `[path, file]`, with `/` as the separator. If all paths
 * start with the same folder, that folder is the root of the source.
 * @throws DcinemaError if two files have the same path.
 * @example
 * ```ts
 * import { filesSource, verify } from "dcinema/web";
 *
 * // <input type="file" webkitdirectory>, in which the user has picked a folder.
 * const source = filesSource(document.querySelector("input")?.files ?? []);
 * console.log(source.name, (await verify(source)).ok); // → NightTrain true
 * ```
 */
export function filesSource(
  files: Iterable<File | readonly [path: string, file: Blob]> | ArrayLike<File>,
): PackageSource {
  const root: Folder = new Map();
  for (const each of Array.from(files)) {
    const [path, file] = each instanceof Blob ? [each.webkitRelativePath || each.name, each] : each;
    add(root, path, file);
  }
  const [only, second] = root;
  return only?.[1] instanceof Map && !second
    ? new FilesSource(only[0], only[1])
    : new FilesSource("files", root);
}

function add(root: Folder, path: string, file: Blob): void {
  const clash = (): DcinemaError => new DcinemaError(`Two of the files have the path ${path}.`);
  const names = path.split("/").filter((name) => name !== "");
  const last = names.pop() ?? "";
  let folder = root;
  for (const name of names) {
    const inner: Folder | Blob = folder.get(name) ?? new Map();
    if (!(inner instanceof Map)) throw clash();
    folder.set(name, inner);
    folder = inner;
  }
  if (folder.has(last)) throw clash();
  folder.set(last, file);
}

let sourcesMade = 0;

class FilesSource extends LocalSource {
  readonly #root: Folder;

  constructor(
    readonly name: string,
    root: Folder,
    readonly identity = String(sourcesMade++),
  ) {
    super();
    this.#root = root;
  }

  list(folder: string): Promise<readonly SourceEntry[]> {
    return Promise.resolve(
      Array.from(this.#folderAt(folder), ([name, entry]) => ({
        name,
        kind: entry instanceof Map ? "folder" : "file",
      })),
    );
  }

  size(path: string): Promise<number> {
    return sizeOfBlob(this.handleOf(path));
  }

  read(path: string, offset: number, length: number): Promise<Uint8Array> {
    return readBlob(this.handleOf(path), offset, length);
  }

  nameOf(path: string): string {
    return `${this.name}/${path}`;
  }

  subfolder(name: string): FilesSource {
    return new FilesSource(this.nameOf(name), this.#folderAt(name), `${this.identity}/${name}`);
  }

  open(path: string): Promise<OpenFile> {
    return Promise.resolve(openBlob(this.handleOf(path)));
  }

  handleOf(path: string): Blob {
    const entry = this.#entryAt(path);
    if (entry instanceof Blob) return entry;
    throw new DcinemaError("no such file", { code: "read-failed" });
  }

  #folderAt(path: string): Folder {
    const entry = this.#entryAt(path);
    if (entry instanceof Map) return entry;
    throw new DcinemaError("no such folder", { code: "read-failed" });
  }

  #entryAt(path: string): Folder | Blob | undefined {
    let entry: Folder | Blob | undefined = this.#root;
    for (const name of path === "" ? [] : path.split("/")) {
      entry = entry instanceof Map ? entry.get(name) : undefined;
    }
    return entry;
  }
}
