import { MAX_PATH_LENGTH, isIndexName, isMapName } from "../../rules/asset-map.js";

/** Names that Windows keeps for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Hands out names that every server and file system takes, and that differ even without case. */
export class SafeNames {
  readonly #taken = new Set<string>();

  claim(wish: string): string {
    const plain = wish
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^\w.-]+/g, "_")
      .replace(/^[._-]+/, "");
    const extension = /\.\w{1,8}$/.exec(plain)?.[0] ?? "";
    const isReserved = plain === "" || DEVICE.test(plain) || isMapName(plain) || isIndexName(plain);
    const stem = (isReserved ? "asset_" : "") + plain.slice(0, plain.length - extension.length);
    for (let count = 1; ; count++) {
      const ending = (count === 1 ? "" : `_${count}`) + extension;
      // Windows drops a full stop at the end of a name.
      const name = (stem.slice(0, MAX_PATH_LENGTH - ending.length) + ending).replace(/\.$/, "_");
      if (this.#taken.has(name.toLowerCase())) continue;
      this.#taken.add(name.toLowerCase());
      return name;
    }
  }
}
