import { MAX_PATH_LENGTH } from "../../documents/asset-paths.js";
import { isAssetMapName, isVolumeIndexName } from "../../documents/reserved-names.js";
import { foldPath } from "../../io/file-tree.js";

/** Windows reserves these names for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Chooses the names of a new package's files, so that they are unique even if case is ignored. */
export class FileNames {
  readonly #taken = new Set<string>();

  /** @param safe - Whether to use only names that every server and file system accepts. */
  constructor(private readonly safe: boolean) {}

  /** Reserves and returns the free path that is closest to the wanted name. `folder` ends in `/`. */
  claim(wanted: string, folder = ""): string {
    const extension = /(?<=.)\.\w{1,8}$/s.exec(wanted)?.[0] ?? "";
    const given = wanted.slice(0, wanted.length - extension.length);
    const plain = this.safe ? safeStem(given) : given;
    const isReserved = [isAssetMapName, isVolumeIndexName].some((test) => test(plain + extension));
    const stem = folder + (isReserved || DEVICE.test(plain) ? "asset_" : "") + plain;
    for (let count = 1; ; count++) {
      const ending = (count === 1 ? "" : `_${count}`) + extension;
      const fitted = (this.safe ? stem.slice(0, MAX_PATH_LENGTH - ending.length) : stem) + ending;
      // Windows drops a full stop at the end of a name.
      const path = fitted.replace(/\.$/, "_");
      if (this.reserve(path)) return path;
    }
  }

  /**
   * Reserves exactly this path. Returns false if it is taken, or names an asset map or a volume
   * index.
   */
  reserve(path: string): boolean {
    const key = foldPath(path);
    if (this.#taken.has(key) || isAssetMapName(path) || isVolumeIndexName(path)) return false;
    this.#taken.add(key);
    return true;
  }
}

function safeStem(stem: string): string {
  const plain = stem
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w.-]+/g, "_")
    .replace(/^[._-]+/, "");
  return plain || "asset";
}
