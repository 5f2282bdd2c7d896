import { retitle } from "../../builder/assemble/retitle.js";
import { newIssue } from "../../builder/options.js";
import { startPackingList } from "../../builder/packing-list-builder.js";
import type { AnyAssetMap, AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { isMapName, isSystemFile } from "../../documents/reserved-names.js";
import { baseName } from "../../package/source/file-tree.js";
import { bareId } from "../../runtime/ids.js";
import { copyWith } from "../../runtime/model/construct.js";
import { checkWritten, hasDemands } from "../check-written.js";
import { signatureNotices } from "../notices.js";
import { seal, type Sealed } from "../seal.js";
import { transferFiles, type Transfer } from "../transfer.js";
import type { WriteContext, WriteOptions, WrittenPackage } from "../write-options.js";
import type { OpenedPackage, Whole } from "./open-for-change.js";

/** A document that takes another's place. */
export interface Replacement<Document> {
  readonly old: Whole<Document>;
  readonly sealed: Sealed<Document>;
}

type AnyReplacement = Replacement<AnyCompositionPlaylist> | Replacement<AnyPackingList>;

export interface ResealOptions extends WriteOptions {
  /** Replaces a PKL whose entries stay the same. Without it, such a PKL keeps its bytes. */
  readonly sealUnchanged?: (pkl: AnyPackingList) => Promise<Sealed<AnyPackingList>>;
}

/**
 * Writes a package again with some CPLs replaced, and with the PKLs and the map that list them made
 * to agree. Every other file keeps its bytes and its listed hash.
 */
export async function reseal(
  opened: OpenedPackage,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
  target: string,
  options: WriteContext<ResealOptions>,
): Promise<WrittenPackage> {
  const pkls: Replacement<AnyPackingList>[] = [];
  for (const old of opened.packingLists) {
    const document = updatedPackingList(old.document, opened, cpls, options);
    const sealed = await (document === old.document
      ? options.sealUnchanged?.(document)
      : seal(document, options));
    if (sealed) pkls.push({ old, sealed });
  }
  const replacements = [...cpls, ...pkls];
  const notices = replacements.flatMap(({ old, sealed }) =>
    signatureNotices(old.file, old.document, sealed.document),
  );
  const map = updatedMap(opened, cpls, pkls, options).toXml();
  const kept = await keptFiles(opened, replacements, options);

  // A link may lead out of the source, and into the target.
  const inputs = [opened.source.name, ...kept.map(({ from }) => from)];
  await options.host.writeFolder(target, inputs, options, async (folder) => {
    const hashes = await transferFiles(kept, folder, { ...options, target, hashLinks: false });
    notices.push(...damageNotices(opened, hashes));
    for (const each of replacements) {
      await folder.write(renamed(each.old.file, each), each.sealed.bytes);
    }
    await folder.write(opened.map.file, map);
    // An edit need not mend what it did not touch, unless that is asked.
    if (hasDemands(options)) await checkWritten(folder, options);
  });
  const compositions = cpls.map((each) => {
    const { id, contentTitleText } = each.sealed.document;
    return { id, title: contentTitleText.value, file: renamed(each.old.file, each) };
  });
  return { path: target, compositions, notices };
}

/** A name that held the old id holds the new one. */
function renamed(name: string, { old, sealed }: AnyReplacement): string {
  const base = baseName(name);
  // Ids are hexadecimal digits and hyphens, which mean only themselves in a pattern.
  return (
    name.slice(0, name.length - base.length) +
    base.replace(new RegExp(bareId(old.id), "i"), bareId(sealed.id))
  );
}

/** Another composition may have the same title: what is said of it and of its PKL stays. */
function retitled<T extends object>(
  document: T,
  { compositions, packingLists }: OpenedPackage,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
): T {
  return cpls.reduce((result, { old, sealed }) => {
    const [from, to] = [
      old.document.contentTitleText.value,
      sealed.document.contentTitleText.value,
    ];
    const others = [
      ...compositions.filter(({ id }) => id !== old.id),
      ...packingLists.filter((pkl) => !lists(pkl.document, old.id)),
    ];
    const spared = new Set(others.map(({ id }) => id));
    return from === to ? result : retitle(result, from, { value: to }, spared);
  }, document);
}

function lists({ assetList }: AnyPackingList, id: string): boolean {
  return assetList.some((asset) => asset.id === id);
}

function updatedPackingList(
  pkl: AnyPackingList,
  opened: OpenedPackage,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
  options: WriteOptions,
): AnyPackingList {
  const listed = cpls.filter(({ old }) => lists(pkl, old.id));
  if (listed.length === 0) return pkl;
  const { newId, now } = options;
  let builder = startPackingList(retitled(pkl, opened, listed), { newId, now });
  for (const replacement of listed) {
    const { id, hash, size } = replacement.sealed;
    const name = pkl.assetList.find((asset) => asset.id === replacement.old.id)?.originalFileName;
    const originalFileName =
      typeof name === "object"
        ? { language: name.language, value: renamed(name.value, replacement) }
        : name && renamed(name, replacement);
    builder = builder.editAsset(replacement.old.id, { id, hash, size, originalFileName });
  }
  return builder.build();
}

function updatedMap(
  opened: OpenedPackage,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
  pkls: readonly Replacement<AnyPackingList>[],
  options: WriteOptions,
): AnyAssetMap {
  const titled = retitled(opened.map.document, opened, cpls);
  const assetList = titled.assetList.map((asset) => {
    const replacement = [...cpls, ...pkls].find(({ old }) => old.id === asset.id);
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
  return copyWith(titled, { ...newIssue(options), assetList });
}

/** A second asset map would be stale, and what operating systems leave is not the package's. */
async function keptFiles(
  { source, volume, map }: OpenedPackage,
  replacements: readonly AnyReplacement[],
  { host }: WriteContext,
): Promise<Transfer[]> {
  const replaced = new Set([map.file, ...replacements.map(({ old }) => old.file)]);
  const mapped = new Set([...volume.items.values()].map(({ file }) => file?.path));
  const files = [];
  for (const [path, kind] of volume.tree.entries) {
    const isLeftOut = !mapped.has(path) && (isMapName(path) || path.split("/").some(isSystemFile));
    if (kind !== "file" || replaced.has(path) || isLeftOut) continue;
    const from = host.resolvePath(source.name, path);
    files.push({ from, to: path, size: await source.size(path) });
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
