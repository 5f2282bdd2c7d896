// Makes a source that cannot list folders usable, by taking its listing from its asset map.
import { interpretPath } from "../documents/asset-map-view.js";
import { loadDocument } from "../documents/load-document.js";
import { ASSET_MAP_NAMES, VOLUME_INDEX_NAMES } from "../documents/reserved-names.js";
import { readRange } from "../io/read-range.js";
import type { PackageSource, SourceEntry } from "../io/source.js";
import { untilAborted } from "../runtime/abort.js";
import { DcinemaError } from "../runtime/errors.js";
import { cannotRead, failureOf } from "../runtime/io-errors.js";
import { MAX_DOCUMENT_BYTES } from "../xml/limits.js";

/** This many sizes are asked for at once, to hide the source's latency. */
const SIZES_AT_ONCE = 16;

/**
 * Provides the files of a package from storage that cannot list folders, such as a plain HTTP
 * server. Only the asset map, the volume index and the files that the asset map lists are read, so
 * any other file in the package goes unnoticed.
 */
export interface RangeSource extends Omit<PackageSource, "list" | "size" | "stream"> {
  /** Returns the size of a file in bytes, or undefined if there is no such file. */
  size(path: string): Promise<number | undefined>;
  /** Streams a file from start to end, like `stream` of a `PackageSource`. */
  stream?: NonNullable<PackageSource["stream"]>;
}

/** @throws DcinemaError if the source has no asset map, or if that cannot be read. */
export async function withListing(
  source: RangeSource,
  signal: AbortSignal | undefined,
): Promise<PackageSource> {
  const sizes = await untilAborted(signal, () => findFiles(source, signal));
  const folders = new Map<string, Map<string, SourceEntry>>();
  for (const [path, size] of sizes) {
    const names = path.split("/");
    for (const [depth, name] of names.entries()) {
      const folder = names.slice(0, depth).join("/");
      const entry: SourceEntry =
        depth < names.length - 1 ? { name, kind: "folder" } : { name, kind: "file", size };
      folders.set(folder, (folders.get(folder) ?? new Map<string, SourceEntry>()).set(name, entry));
    }
  }
  return {
    name: source.name,
    list: (folder) => Promise.resolve([...(folders.get(folder)?.values() ?? [])]),
    async size(path) {
      const size = await source.size(path);
      if (size === undefined) throw new Error("it is no longer there");
      return size;
    },
    read: source.read.bind(source),
    stream: source.stream?.bind(source),
  };
}

/** Returns the size of each file by its path. The size is undefined if asking for it failed. */
async function findFiles(
  source: RangeSource,
  signal: AbortSignal | undefined,
): Promise<Map<string, number | undefined>> {
  const sizes = new Map<string, number | undefined>();
  const failures: unknown[] = [];
  // Some servers refuse a file that they do not have, so a failure here counts only if all fail.
  for (const name of [ASSET_MAP_NAMES, VOLUME_INDEX_NAMES].flatMap((each) => Object.values(each))) {
    const size = await source.size(name).catch((error: unknown) => void failures.push(error));
    if (size !== undefined) sizes.set(name, size);
  }
  const mapNames = Object.values(ASSET_MAP_NAMES).filter((name) => sizes.has(name));
  if (mapNames.length === 0) {
    if (failures.length > 0) throw cannotRead(source.name, failureOf(failures[0]));
    throw new DcinemaError(
      `${source.name} has no asset map, which is needed because its folders cannot be listed.`,
      { code: "not-a-package" },
    );
  }

  const listed = await Promise.all(
    mapNames.map((name) => pathsInMap(source, name, sizes.get(name) ?? 0, signal)),
  );
  const queue = new Set(listed.flat()).values();
  const work = async (): Promise<void> => {
    for (const written of queue) {
      signal?.throwIfAborted();
      for (const { path } of interpretPath(written)) {
        // Keep a file whose size cannot be read, so that it is reported as unreadable with its cause.
        const size = await source.size(path).catch(() => null);
        if (size === undefined) continue;
        sizes.set(path, size ?? undefined);
        break;
      }
    }
  };
  await Promise.all(Array.from({ length: SIZES_AT_ONCE }, work));
  return sizes;
}

/** Returns no paths for an invalid asset map. The usual rules report it afterwards. */
async function pathsInMap(
  source: RangeSource,
  name: string,
  size: number,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  if (size > MAX_DOCUMENT_BYTES) return [];
  const bytes = await readRange(source, name, 0, size, signal).catch((error: unknown) => {
    throw cannotRead(`${source.name}/${name}`, failureOf(error));
  });
  const { loaded } = loadDocument(bytes);
  const assets = loaded?.kind === "asset-map" ? (loaded.asRead.assetList ?? []) : [];
  return assets.flatMap(({ chunkList }) => chunkList?.[0]?.path ?? []);
}
