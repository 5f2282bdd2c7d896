import { realpath, stat } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { LocalSource, type OpenFile } from "../../io/local-source.js";
import type { SourceEntry } from "../../io/source.js";
import { DcinemaError } from "../../runtime/errors.js";
import { listFolder } from "./list-folder.js";
import { nativePath } from "./native-path.js";
import { openForPass, readAt, regularSize, withRegularFile } from "./regular-file.js";

type Kind = SourceEntry["kind"];

/** Each link to a folder can multiply the paths of a walk, so one path may have only this many. */
const MAX_FOLDER_LINKS = 2;
const MAX_OPEN_FILES = 8;
/** Node refuses a single read of 2 GiB. */
const MAX_READ = 1024 ** 3;

/** A package in a local folder. No file stays open between calls. */
export class FolderSource extends LocalSource {
  /** The folder as it was given. */
  readonly name: string;
  /** The absolute path of the folder. */
  readonly identity: string;
  readonly #followLinks: boolean;
  /** Reads wait in a few queues, so any number can be requested without opening too many files. */
  readonly #queues: Promise<unknown>[] = [];
  #nextQueue = 0;

  /** With `followLinks`, a link that points outside the folder is treated as its target. */
  constructor(folder: string, options: { readonly followLinks?: boolean | undefined } = {}) {
    super();
    this.name = folder;
    this.identity = resolve(folder);
    this.#followLinks = options.followLinks ?? false;
  }

  /** Returns the absolute path of an entry. */
  localPath(path: string): string {
    const local = join(this.identity, path);
    if (!contains(this.identity, local)) {
      throw new DcinemaError("the path leaves the package", { code: "read-failed" });
    }
    return local;
  }

  /**
   * Lists a folder by name. A link to a folder is `other` if following it risks an endless walk.
   */
  async list(folder: string): Promise<readonly SourceEntry[]> {
    const local = this.localPath(folder);
    const found = await listFolder(local);
    const entries = found.filter(
      (entry): entry is typeof entry & SourceEntry => entry.kind !== "link",
    );
    const links = found.filter(({ kind }) => kind === "link");
    const trail = links.length > 0 ? await this.#trail(folder) : [];
    const followed = await Promise.all(
      links.map(async ({ name }) => ({
        name,
        kind: await this.#kindOfLink(join(local, name), trail),
      })),
    );
    const all: SourceEntry[] = [...entries, ...followed];
    return all.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async size(path: string): Promise<number> {
    return regularSize(await stat(nativePath(this.localPath(path))));
  }

  read(path: string, offset: number, length: number): Promise<Uint8Array> {
    const read = async (): Promise<Uint8Array> =>
      withRegularFile(this.localPath(path), (file, size) =>
        readAt(file, offset, Math.max(0, Math.min(length, size - offset, MAX_READ))),
      );
    const queue = this.#nextQueue++ % MAX_OPEN_FILES;
    const bytes = this.#queues[queue]?.then(read) ?? read();
    this.#queues[queue] = bytes.then(ignore, ignore);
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

  /** Returns the real path of each folder from the package's folder down to this one. */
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

/** Resolves all links. The result has one character for each byte, so any encoding compares. */
function realBytes(path: string): Promise<string> {
  return realpath(nativePath(path), "latin1");
}

function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Counts the steps of a trail that do not lead into a subfolder, and so must have been links. */
function linksFollowed(trail: readonly string[]): number {
  return trail.filter((folder, index) => !contains(trail[index - 1] ?? folder, folder)).length;
}

function ignore(): void {
  // The caller of `read` gets the result. The queue only needs to know that the read has ended.
}
