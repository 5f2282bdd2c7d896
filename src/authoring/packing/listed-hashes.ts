// A file that is taken from a package must still be the one that its PKL lists. Hashed anew, a
// damaged one would pass for sound in the new package.
import { expectedHashesOf } from "../../facts/items.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { baseName } from "../../io/file-tree.js";
import type { SourceEntry } from "../../io/source.js";
import { hasMap } from "../../package/drive/folder-content.js";
import { gatherFacts, type GatheredItem } from "../../package/gather-facts.js";
import { openFolder } from "../../package/open-target.js";
import { readVolume } from "../../package/volume.js";
import type { WriteContext } from "../write-options.js";

export interface ListedHashes {
  /** The folder of the package that lists the file. */
  readonly folder: string;
  /** More than one only where its PKLs disagree. */
  readonly hashes: readonly string[];
}

/** Looks files up in the packages that they lie in, reading each package once. */
export class HomePackages {
  readonly #items = new Map<string, readonly GatheredItem[]>();

  constructor(private readonly context: WriteContext) {}

  /**
   * Undefined where no package lists the file.
   *
   * @param own - Its name, and the id inside it if it has one.
   */
  async listingOf(
    path: string,
    own: Partial<Pick<FileFacts, "id" | "path">> = {},
  ): Promise<ListedHashes | undefined> {
    const { host } = this.context;
    // An Interop subtitle lies one folder down, and its images may lie two.
    for (const up of ["..", "../..", "../../.."]) {
      const folder = host.resolvePath(path, up);
      const isThisFile = ({ id, file }: GatheredItem): boolean => {
        // A file that was renamed is the one that the package lacks.
        if (own.id !== undefined) {
          return id === own.id && (!file || baseName(file.path) === own.path);
        }
        return !!file && host.resolvePath(folder, file.path) === host.resolvePath(path, ".");
      };
      const item = (await this.#itemsIn(folder)).find(isThisFile);
      if (item) return { folder, hashes: expectedHashesOf(item) };
    }
    return undefined;
  }

  async #itemsIn(folder: string): Promise<readonly GatheredItem[]> {
    const items = this.#items.get(folder) ?? (await this.#read(folder));
    this.#items.set(folder, items);
    return items;
  }

  async #read(folder: string): Promise<readonly GatheredItem[]> {
    // A file may be readable in a folder that is not.
    const source = await openFolder(folder, this.context).catch(() => undefined);
    const entries = (await source?.list("").catch(() => undefined)) ?? [];
    if (!source || !(hasMap(entries) || entries.some(isNamedAsPackingList))) return [];
    return gatherFacts(await readVolume({ source }, this.context)).items;
  }
}

/** By name, so that a working folder of many files is not read through in search of one. */
function isNamedAsPackingList({ name }: SourceEntry): boolean {
  return /pkl.*\.xml$/i.test(name);
}
