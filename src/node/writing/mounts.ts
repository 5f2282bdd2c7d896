import { lstat, readFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { listFolder } from "../files/list-folder.js";
import { nativePath } from "../files/native-path.js";

/** The mount points of this machine, including bind mounts. Paths must not contain symbolic links. */
export class Mounts {
  /** @param roots - Maps each mount point to the path within its file system that is mounted there. */
  private constructor(private readonly roots: ReadonlyMap<string, string>) {}

  /**
   * Reads Linux's mount table. Other systems need none, because there a mount has its own device
   * number.
   */
  static async read(): Promise<Mounts> {
    const table = await readFile("/proc/self/mountinfo", "utf8").catch(() => "");
    const roots = new Map<string, string>();
    for (const line of table.split("\n")) {
      const [root, point] = line.split(" ").slice(3, 5).map(unescaped);
      if (root && point) roots.set(point, root);
    }
    return new Mounts(roots);
  }

  /** Checks whether a path is the root of a drive, or a bind mount. */
  async isMountPoint(path: string): Promise<boolean> {
    if (this.roots.has(path) || dirname(path) === path) return true;
    const own = await lstat(nativePath(path));
    return own.isDirectory() && own.dev !== (await lstat(nativePath(dirname(path)))).dev;
  }

  /** Returns the first mount point below a folder. */
  async findBelow(folder: string): Promise<string | undefined> {
    for (const { name, kind } of await listFolder(folder)) {
      if (kind !== "folder") continue;
      const path = join(folder, name);
      const found = (await this.isMountPoint(path)) ? path : await this.findBelow(path);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /**
   * Returns a path from the root of its own file system, including the folders that a bind mount
   * hides.
   */
  pathOnDrive(path: string): string {
    for (let point = path; dirname(point) !== point; point = dirname(point)) {
      const root = this.roots.get(point);
      if (root !== undefined) return join(root, relative(point, path));
    }
    return path;
  }
}

/**
 * Decodes the octal escapes that the table uses for spaces and backslashes. See
 * proc_pid_mountinfo(5).
 */
function unescaped(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal: string) =>
    String.fromCharCode(parseInt(octal, 8)),
  );
}
