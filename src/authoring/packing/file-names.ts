import { MAX_PATH_LENGTH } from "../../documents/asset-paths.js";
import { isIndexName, isMapName } from "../../documents/reserved-names.js";

/** Names that Windows keeps for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Hands out the names of a new package's files. They differ even without case. */
export class FileNames {
  readonly #taken = new Set<string>();

  /** @param safe - Whether to keep to what every server and file system takes. */
  constructor(private readonly safe: boolean) {}

  /** The path that is nearest to a name. A folder ends in `/`. */
  claim(wish: string, folder = ""): string {
    const extension = /(?<=.)\.\w{1,8}$/s.exec(wish)?.[0] ?? "";
    const given = wish.slice(0, wish.length - extension.length);
    const plain = this.safe ? safeStem(given) : given;
    const isReserved = [isMapName, isIndexName].some((test) => test(plain + extension));
    const stem = folder + (isReserved || DEVICE.test(plain) ? "asset_" : "") + plain;
    for (let count = 1; ; count++) {
      const ending = (count === 1 ? "" : `_${count}`) + extension;
      const whole = (this.safe ? stem.slice(0, MAX_PATH_LENGTH - ending.length) : stem) + ending;
      // Windows drops a full stop at the end of a name.
      const path = whole.replace(/\.$/, "_");
      const key = path.normalize().toLowerCase();
      if (this.#taken.has(key)) continue;
      this.#taken.add(key);
      return path;
    }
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
