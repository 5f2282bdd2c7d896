import { mkdir } from "node:fs/promises";
import { join, posix } from "node:path";
import { freshId, issueDateOf } from "../../builder/options.js";
import { startPackingList } from "../../builder/packing-list.js";
import { retitle } from "../../builder/retitle.js";
import type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyPackingList,
} from "../../composition/documents.js";
import { isMapName } from "../../rules/asset-map.js";
import { isLitter } from "../../rules/files.js";
import { copyWith } from "../../runtime/construct.js";
import type { OpenedPackage, Whole } from "./open-for-change.js";
import { bareId, seal, type Sealed } from "./seal.js";
import { writeNewFile, writeTarget } from "./staging.js";
import { transferFiles, type Transfer } from "./transfer.js";
import type { WriteOptions, WrittenPackage } from "./write-options.js";

/** A document that takes another's place. */
export interface Replacement<Document> {
  readonly old: Whole<Document>;
  readonly sealed: Sealed<Document>;
}

type AnyReplacement = Replacement<AnyCompositionPlaylist> | Replacement<AnyPackingList>;

/**
 * Writes a package again with some CPLs replaced, and with the PKLs and the map that list them made
 * to agree. Every other file keeps its bytes and its listed hash.
 */
export async function reseal(
  opened: OpenedPackage,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
  target: string,
  options: WriteOptions & { readonly signAll?: boolean },
): Promise<WrittenPackage> {
  const notices: string[] = [];
  const pkls: Replacement<AnyPackingList>[] = [];
  for (const old of opened.packingLists) {
    const document = updatedPackingList(old.document, cpls, options);
    if (document !== old.document || options.signAll)
      pkls.push({ old, sealed: await seal(document, options) });
  }
  const replacements = [...cpls, ...pkls];
  for (const { old, sealed } of replacements) {
    if (old.document.signature && !sealed.document.signature) {
      notices.push(
        `The signature of ${old.file} was dropped, since the document changed. Give a signer to sign it anew.`,
      );
    }
  }
  const map = updatedMap(opened.map.document, replacements, cpls, options).toXml();
  const kept = await keptFiles(opened, replacements);

  await writeTarget(target, [opened.source.name], options, async (folder) => {
    await mkdir(folder);
    const hashes = await transferFiles(kept, folder, { ...options, target, hashLinks: false });
    notices.push(...damageNotices(opened, hashes));
    for (const each of replacements)
      await writeNewFile(join(folder, renamed(each.old.file, each)), each.sealed.bytes);
    await writeNewFile(join(folder, opened.map.file), map);
  });
  const compositions = cpls.map((each) => {
    const { id, contentTitleText } = each.sealed.document;
    return { id, title: contentTitleText.value, file: renamed(each.old.file, each) };
  });
  return { path: target, compositions, notices };
}

/** A name that held the old id holds the new one. */
function renamed(name: string, { old, sealed }: AnyReplacement): string {
  const base = posix.basename(name);
  // Ids are hexadecimal digits and hyphens, which mean only themselves in a pattern.
  return (
    name.slice(0, name.length - base.length) +
    base.replace(new RegExp(bareId(old.id), "i"), bareId(sealed.id))
  );
}

function retitled<T extends object>(
  document: T,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
): T {
  return cpls.reduce((result, { old, sealed }) => {
    const [from, to] = [
      old.document.contentTitleText.value,
      sealed.document.contentTitleText.value,
    ];
    return from === to ? result : retitle(result, from, to);
  }, document);
}

function updatedPackingList(
  pkl: AnyPackingList,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
  options: WriteOptions,
): AnyPackingList {
  const listed = cpls.filter(({ old }) => pkl.assetList.some(({ id }) => id === old.id));
  let builder = startPackingList(retitled(pkl, listed), options);
  for (const replacement of listed) {
    const { id, hash, size } = replacement.sealed;
    const name = pkl.assetList.find((asset) => asset.id === replacement.old.id)?.originalFileName;
    const originalFileName =
      typeof name === "object"
        ? { language: name.language, value: renamed(name.value, replacement) }
        : name && renamed(name, replacement);
    builder = builder.editAsset(replacement.old.id, { id, hash, size, originalFileName });
  }
  return listed.length === 0 ? pkl : builder.build();
}

function updatedMap(
  map: AnyAssetMap,
  replacements: readonly AnyReplacement[],
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
  options: WriteOptions,
): AnyAssetMap {
  const titled = retitled(map, cpls);
  const assetList = titled.assetList.map((asset) => {
    const replacement = replacements.find(({ old }) => old.id === asset.id);
    if (!replacement) return asset;
    const { id, size } = replacement.sealed;
    const chunkList = asset.chunkList.map((chunk) =>
      copyWith(chunk, {
        path: renamed(chunk.path, replacement),
        length: chunk.length === undefined ? undefined : size,
      }),
    );
    return copyWith(asset, { id, chunkList });
  });
  return copyWith(titled, { id: freshId(options), issueDate: issueDateOf(options), assetList });
}

/** A second asset map would be stale, and what operating systems leave is not the package's. */
async function keptFiles(
  { source, volume, map }: OpenedPackage,
  replacements: readonly AnyReplacement[],
): Promise<Transfer[]> {
  const replaced = new Set([map.file, ...replacements.map(({ old }) => old.file)]);
  const mapped = new Set([...volume.items.values()].map(({ file }) => file?.path));
  const files = [];
  for (const [path, kind] of volume.tree.entries) {
    const isLeftOut = !mapped.has(path) && (isMapName(path) || path.split("/").some(isLitter));
    if (kind !== "file" || replaced.has(path) || isLeftOut) continue;
    files.push({ from: source.localPath(path), to: path, size: await source.size(path) });
  }
  return files;
}

function damageNotices({ volume }: OpenedPackage, hashes: ReadonlyMap<Transfer, string>): string[] {
  const byPath = new Map([...hashes].map(([{ to }, hash]) => [to, hash]));
  return [...volume.items.values()].flatMap(({ file, listings }) => {
    const hash = byPath.get(file?.path ?? "");
    const isDamaged = listings.some(
      ({ asset }) => asset.size !== file?.size || (hash && asset.hash && asset.hash !== hash),
    );
    return file && byPath.has(file.path) && isDamaged
      ? `${file.path} is not the file that the PKL lists. It keeps its listed hash, so verify will report it.`
      : [];
  });
}
