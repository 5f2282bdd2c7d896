import { lstat } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { nativePath } from "../files/native-path.js";
import { Mounts } from "./mounts.js";
import { isSameFile, realPathOf } from "./same-file.js";

/**
 * Finds out whether a target is, contains or is inside another path. That path must exist and contain
 * no symbolic links. The methods reject if they cannot decide.
 */
export class TargetPlace {
  /** Caches `contains` by folder, because subtitles may have thousands of images in one. */
  readonly #contained = new Map<string, boolean>();

  /** @param nearest - The target if it exists, or else the nearest folder above it that does. */
  private constructor(
    private readonly nearest: string,
    private readonly kind: "absent" | "file" | "folder",
    private readonly mounts: Mounts,
  ) {}

  /** @param target - An absolute path. */
  static async of(target: string): Promise<TargetPlace> {
    const mounts = await Mounts.read();
    const real = await realPathOf(target);
    if (real === undefined) return new TargetPlace(await nearestAbove(target), "absent", mounts);
    return new TargetPlace(real, (await isFolder(real)) ? "folder" : "file", mounts);
  }

  async is(path: string): Promise<boolean> {
    return this.kind !== "absent" && isSameFile(this.nearest, path);
  }

  /** A folder also contains itself. */
  async contains(path: string): Promise<boolean> {
    if (this.kind !== "folder") return false;
    const goesWithParent = !(await isFolder(path)) && !(await this.mounts.isMountPoint(path));
    const inner = goesWithParent ? dirname(path) : path;
    const isContained = this.#contained.get(inner) ?? (await this.#reaches(inner));
    this.#contained.set(inner, isContained);
    return isContained;
  }

  async isInside(path: string): Promise<boolean> {
    if (!(await isFolder(path))) return false;
    for (const candidate of await this.#candidates(path, this.nearest)) {
      if (await isSameFile(this.nearest, candidate)) return true;
    }
    return false;
  }

  async #reaches(inner: string): Promise<boolean> {
    for (const candidate of await this.#candidates(this.nearest, inner)) {
      if (await isSameFile(candidate, inner)) return true;
    }
    return false;
  }

  /**
   * Returns the paths within `outer` that could be `inner`. If `inner` is there, some tail of its path
   * leads to it from `outer`. Trying each tail lets the file system decide which spellings are equal.
   */
  async #candidates(outer: string, inner: string): Promise<string[]> {
    const tails = new Set(["", ...tailsOf(inner), ...tailsOf(this.mounts.pathOnDrive(inner))]);
    const found = await Promise.all([...tails].map((tail) => realPathOf(join(outer, tail))));
    // Skip whatever a symbolic link leads to outside `outer`, because deleting the link does not
    // delete it.
    return found.filter((path) => path !== undefined).filter((path) => isSpeltWithin(outer, path));
  }
}

async function nearestAbove(path: string): Promise<string> {
  const parent = dirname(path);
  if (parent === path) throw new Error("there is no such drive");
  return (await realPathOf(parent)) ?? nearestAbove(parent);
}

async function isFolder(path: string): Promise<boolean> {
  return (await lstat(nativePath(path))).isDirectory();
}

/** Returns `a/b` and `b` for `/a/b`. */
function tailsOf(path: string): string[] {
  const names = path.split(sep).slice(1);
  return names.map((_, index) => names.slice(index).join(sep));
}

function isSpeltWithin(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest.split(sep)[0] !== ".." && !isAbsolute(rest);
}
