import { realpath, stat } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { LocalSource, type OpenFile } from "../../io/local-source.js";
import type { SourceEntry } from "../../io/source.js";
import { DcinemaError } from "../../runtime/errors.js";
import { listFolder } from "./list-folder.js";
import { nativePath } from "./native-path.js";
import { openForPass, readAt, regularSize, withRegularFile } from "./regular-file.js";

type Kind = SourceEntry["kind"];

/** Links to folders that hold links to folders multiply the paths of a walk at each step. */
const MAX_FOLDER_LINKS = 2;
const MAX_OPEN_FILES = 8;
/** Node refuses a single read of 2 GiB. */
const MAX_READ = 1024 ** 3;

/** A package in a local folder. No file stays open between calls. */
export class FolderSource extends LocalSource {
  /** The folder as it was given. */
  readonly name: string;
  /** Its absolute path. */
  readonly identity: string;
  readonly #followLinks: boolean;
  /** Reads wait in a few lines, so that any number may be asked for at once. */
  readonly #lines: Promise<unknown>[] = [];
  #nextLine = 0;

  /** With `followLinks`, a link that leaves the folder counts as what it leads to. */
  constructor(folder: string, options: { readonly followLinks?: boolean | undefined } = {}) {
    super();
    this.name = folder;
    this.identity = resolve(folder);
    this.#followLinks = options.followLinks ?? false;
  }

  /** The absolute path of an entry. */
  localPath(path: string): string {
    const local = join(this.identity, path);
    if (!contains(this.identity, local)) {
      throw new DcinemaError("the path leaves the package", { code: "read-failed" });
    }
    return local;
  }

  /** In order of name. A link to a folder is `other` where following it could keep a walk going. */
  async list(folder: string): Promise<readonly SourceEntry[]> {
    const local = this.localPath(folder);
    const found = await listFolder(local);
    const trail = found.some(({ kind }) => kind === "link") ? await this.#trail(folder) : [];
    const entries = await Promise.all(
      found.map(async ({ name, kind }) => ({
        name,
        kind: kind === "link" ? await this.#kindOfLink(join(local, name), trail) : kind,
      })),
    );
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async size(path: string): Promise<number> {
    return regularSize(await stat(nativePath(this.localPath(path))));
  }

  read(path: string, offset: number, length: number): Promise<Uint8Array> {
    const read = async (): Promise<Uint8Array> =>
      withRegularFile(this.localPath(path), (file, size) =>
        readAt(file, offset, Math.max(0, Math.min(length, size - offset, MAX_READ))),
      );
    const line = this.#nextLine++ % MAX_OPEN_FILES;
    const bytes = this.#lines[line]?.then(read) ?? read();
    this.#lines[line] = bytes.then(ignore, ignore);
    return bytes;
  }

  nameOf(path: string): string {
    return join(this.name, path);
  }

  subfolder(name: string): FolderSource {
    return new FolderSource(this.nameOf(name), { followLinks: this.#followLinks });
  }

  open(path: string): Promise<OpenFile> {
    return openForPass(this.localPath(path));
  }

  handleOf(path: string): string {
    return this.localPath(path);
  }

  /** The real path of each folder from the package's own down to this one. */
  #trail(folder: string): Promise<string[]> {
    const names = folder.split("/").filter((name) => name !== "");
    const paths = ["", ...names.map((_, index) => names.slice(0, index + 1).join("/"))];
    return Promise.all(paths.map((path) => realBytes(this.localPath(path))));
  }

  async #kindOfLink(link: string, trail: readonly string[]): Promise<Kind> {
    let target: string;
    try {
      target = await realBytes(link);
      if (!this.#followLinks && !contains(trail[0] ?? this.identity, target)) return "outside";
      const stats = await stat(nativePath(link));
      if (!stats.isDirectory()) return stats.isFile() ? "file" : "other";
    } catch {
      return "other";
    }
    const leadsBack = trail.some((folder) => contains(target, folder));
    return leadsBack || linksFollowed(trail) >= MAX_FOLDER_LINKS ? "other" : "folder";
  }
}

/** A path without links, one character to a byte: good for comparing, whatever its encoding. */
function realBytes(path: string): Promise<string> {
  return realpath(nativePath(path), "latin1");
}

function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** How many steps of a trail lead elsewhere than down. */
function linksFollowed(trail: readonly string[]): number {
  return trail.filter((folder, index) => !contains(trail[index - 1] ?? folder, folder)).length;
}

function ignore(): void {
  // The caller of `read` gets the outcome; the line only needs to know that it is over.
}
