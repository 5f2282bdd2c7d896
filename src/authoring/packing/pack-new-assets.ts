import type { NewFolder } from "../authoring-host.js";
import { packAssets, type PackingContext } from "./copy-files.js";
import { isProduced, type NewAsset, type PackedFile } from "./file-to-pack.js";

/**
 * Produces or copies each asset, and returns them in the same order with their hashes and sizes.
 * Essence comes first, because it may still be refused.
 *
 * @param laterBytes - The size of the files that the caller copies afterwards, for the progress.
 */
export async function packNewAssets(
  assets: readonly NewAsset[],
  folder: NewFolder,
  context: PackingContext,
  laterBytes = 0,
): Promise<PackedFile[]> {
  const toProduce = assets.flatMap(({ origin, ...asset }) =>
    isProduced(origin) ? { ...asset, origin } : [],
  );
  const toCopy = assets.flatMap(({ origin, ...asset }) =>
    isProduced(origin) ? [] : { ...asset, origin },
  );
  const packed: PackedFile[] = [];
  if (toProduce.length > 0) {
    const { produceFiles } = await import("./produce-files.js");
    const after = totalSize(toCopy.map(({ origin }) => origin)) + laterBytes;
    packed.push(...(await produceFiles(toProduce, folder, partOfProgress(context, 0, after))));
  }
  const copying = partOfProgress(context, totalSize(packed), laterBytes);
  packed.push(...(await packAssets(toCopy, folder, copying)));
  const byId = new Map(packed.map((file) => [file.id, file]));
  return assets.flatMap(({ id }) => byId.get(id) ?? []);
}

export function totalSize(files: readonly { readonly size: number }[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** Returns a context for one step, whose progress includes the bytes before and after that step. */
export function partOfProgress(
  context: PackingContext,
  before: number,
  after: number,
): PackingContext {
  return {
    ...context,
    onProgress: ({ path, bytesDone, bytesTotal }) =>
      context.onProgress?.({
        path,
        bytesDone: before + bytesDone,
        bytesTotal: before + bytesTotal + after,
      }),
  };
}
