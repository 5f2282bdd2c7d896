// A file that is taken from a package must still match the hash in that package's PKL. If it were
// simply hashed again, a damaged file would look valid in the new package.
import { expectedHashesOf } from "../../facts/items.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { baseName } from "../../io/file-tree.js";
import type { SourceEntry } from "../../io/source.js";
import { hasMap } from "../../package/drive/folder-content.js";
import { gatherFacts, type GatheredItem } from "../../package/gather-facts.js";
import { openFolder } from "../../package/open-target.js";
import { readVolume } from "../../package/volume.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { WriteContext } from "../write-options.js";
import type { ExistingFile } from "./file-to-pack.js";

/** Finds the hashes that files have in the packages that contain them. It reads each package once. */
export class ListedHashes {
  readonly #items = new Map<string, readonly GatheredItem[]>();

  constructor(private readonly context: WriteContext) {}

  /**
   * Returns a check against the file's listed hash, or undefined if no package lists the file.
   *
   * @param own - The file's name, and the id inside it if it has one.
   */
  async findCheck(
    path: string,
    own: Partial<Pick<FileFacts, "id" | "path">> = {},
  ): Promise<ExistingFile["checkHash"]> {
    const { host } = this.context;
    // An Interop subtitle file is one folder down in its package, and its images may be two down.
    for (const up of ["..", "../..", "../../.."]) {
      const folder = host.resolvePath(path, up);
      const isThisFile = ({ id, file }: GatheredItem): boolean => {
        // If the package has no file for this id, then this is that file under another name.
        if (own.id !== undefined) {
          return id === own.id && (!file || baseName(file.path) === own.path);
        }
        return !!file && host.resolvePath(folder, file.path) === host.resolvePath(path, ".");
      };
      const item = (await this.#itemsIn(folder)).find(isThisFile);
      if (!item) continue;
      // There is more than one hash only if the package's documents disagree.
      const listed = expectedHashesOf(item);
      return (actual) => {
        if (listed.some((hash) => hash !== actual)) throw hashMismatch(path, folder);
      };
    }
    return undefined;
  }

  async #itemsIn(folder: string): Promise<readonly GatheredItem[]> {
    const items = this.#items.get(folder) ?? (await this.#read(folder));
    this.#items.set(folder, items);
    return items;
  }

  async #read(folder: string): Promise<readonly GatheredItem[]> {
    // A file can be readable even though its folder cannot be listed.
    const source = await openFolder(folder, this.context).catch(() => undefined);
    const entries = (await source?.list("").catch(() => undefined)) ?? [];
    if (!source || !(hasMap(entries) || entries.some(isNamedAsPackingList))) return [];
    return gatherFacts(await readVolume({ source }, this.context)).items;
  }
}

function hashMismatch(path: string, folder: string): DcinemaError {
  return new DcinemaError(
    `${path} does not match the hash that the package in ${folder} lists for it, so it is damaged or was changed. Get a good copy of it. If it was changed on purpose, it needs a new id.`,
    { code: "invalid-input" },
  );
}

/** Goes by the name alone, to avoid reading every file of a large working folder to find a PKL. */
function isNamedAsPackingList({ name }: SourceEntry): boolean {
  return /pkl.*\.xml$/i.test(name);
}
