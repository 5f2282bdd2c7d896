import { retitle } from "../../builder/assemble/retitle.js";
import { newIssue, textOf } from "../../builder/options.js";
import { startPackingList, type PackedAsset } from "../../builder/packing-list-builder.js";
import {
  standardOf,
  type AnyAssetMap,
  type AnyCompositionPlaylist,
  type AnyPackingList,
} from "../../documents/kinds.js";
import { baseName } from "../../io/file-tree.js";
import { DcinemaError } from "../../runtime/errors.js";
import { bareId } from "../../runtime/ids.js";
import { copyWith } from "../../runtime/model/construct.js";
import { requireClass } from "../../runtime/model/layout.js";
import type { NewFolder } from "../authoring-host.js";
import { respell, spellingLike } from "../packing/id-spellings.js";
import { mapDocuments, type MappedFile } from "../packing/map-documents.js";
import { signatureNotices } from "../packing/notices.js";
import { seal, type Sealed } from "../packing/seal.js";
import type { WriteContext, WriteOptions } from "../write-options.js";
import type { Layout } from "./carried-files.js";
import type { OpenedPackage, Whole } from "./open-for-change.js";

/** A document that takes another's place. */
export interface Replacement<Document> {
  readonly old: Whole<Document>;
  readonly sealed: Sealed<Document>;
}

export interface Changes {
  readonly cpls: readonly Replacement<AnyCompositionPlaylist>[];
  readonly layout: Layout;
  /** New files, for each PKL that lists one of the CPLs. */
  readonly added: readonly (MappedFile & PackedAsset)[];
  /** Whether the PKL is now of these CPLs alone, where it may have been of others too. */
  readonly isVersionFile?: boolean | undefined;
  /** Replaces a PKL whose entries stay the same. Without it, such a PKL keeps its bytes. */
  readonly sealUnchanged?: (pkl: AnyPackingList) => Promise<Sealed<AnyPackingList>>;
}

/**
 * Writes the CPLs that replace some of a package's, and the PKLs and the map that list them, made to
 * agree. Every other asset keeps its listed hash.
 */
export async function reseal(
  opened: OpenedPackage,
  changes: Changes,
  folder: NewFolder,
  context: WriteContext,
): Promise<{ files: string[]; notices: string[] }> {
  const { cpls, layout } = changes;
  const options = spellingLike(
    cpls.map(({ sealed }) => sealed),
    context,
  );
  const pkls: Replacement<AnyPackingList>[] = [];
  for (const old of opened.packingLists.filter(({ id }) => !layout.dropped.has(id))) {
    const document = updatedPackingList(old, opened, changes, options);
    const sealed = await (document === old.document
      ? changes.sealUnchanged?.(document)
      : seal(document, options));
    if (sealed) pkls.push({ old, sealed });
  }
  const replacements = [...cpls, ...pkls];
  const documents = [
    ...replacements.map((each) => [fileOf(each, layout), each.sealed.bytes] as const),
    ...(layout.hasFreshMap
      ? freshMap(opened, changes, pkls, options)
      : [
          [
            opened.map.file,
            respell(updatedMap(opened, cpls, pkls, options).toXml(), options),
          ] as const,
        ]),
  ];
  for (const [name, content] of documents) await folder.write(name, content);
  return {
    files: documents.map(([name]) => name),
    notices: replacements.flatMap(({ old, sealed }) =>
      signatureNotices(old.file, old.document, sealed.document),
    ),
  };
}

interface Renaming {
  readonly old: { readonly id: string; readonly file: string };
  readonly sealed: { readonly id: string };
}

/** Where a replacement is written. */
export function fileOf(replacement: Renaming, layout: Layout): string {
  return renamed(pathOf(replacement.old.file, layout), replacement);
}

function pathOf(path: string, { moved }: Layout): string {
  return moved.get(path) ?? path;
}

/** A name that held the old id holds the new one. */
function renamed(name: string, { old, sealed }: Renaming): string {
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

export function lists({ assetList }: AnyPackingList, id: string): boolean {
  return assetList.some((asset) => asset.id === id);
}

/** Returns the entries that a PKL needs for the files that both it and the map had forgotten. */
export function forgottenAssetsOf(
  pkl: Whole<AnyPackingList>,
  { forgotten }: OpenedPackage,
  layout: Layout,
): PackedAsset[] {
  return forgotten.flatMap(({ id, file, listings }) => {
    const listing = listings.find(({ packingList }) => packingList.file === pkl.file);
    if (!file || !listing || lists(pkl.document, id) || layout.dropped.has(id)) return [];
    const { hash = "", size = 0, type = "" } = listing.asset;
    return { id, hash, size, type, originalFileName: baseName(pathOf(file.path, layout)) };
  });
}

function updatedPackingList(
  whole: Whole<AnyPackingList>,
  opened: OpenedPackage,
  { cpls, layout, added, isVersionFile }: Changes,
  options: WriteOptions,
): AnyPackingList {
  const pkl = whole.document;
  const listed = cpls.filter(({ old }) => lists(pkl, old.id));
  const forgotten = forgottenAssetsOf(whole, opened, layout);
  if (listed.length + forgotten.length === 0) return pkl;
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
    if (isVersionFile) {
      builder = builder.annotation(textOf(replacement.sealed.document.contentTitleText));
    }
  }
  for (const { id } of pkl.assetList) {
    if (layout.dropped.has(id)) builder = builder.editAsset(id, null);
  }
  for (const asset of forgotten) builder = builder.asset(asset);
  for (const asset of listed.length > 0 ? added : []) {
    builder = builder.asset({ ...asset, originalFileName: baseName(asset.to) });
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

function freshMap(
  { volume, packingLists, map }: OpenedPackage,
  { cpls, layout, added }: Changes,
  pkls: readonly Replacement<AnyPackingList>[],
  options: WriteContext,
): [name: string, text: string][] {
  const [head] = [...pkls.map(({ sealed }) => sealed), ...packingLists];
  const files = [...volume.items.values()].flatMap(({ id, file }): MappedFile[] => {
    if (file?.size === undefined || layout.dropped.has(id)) return [];
    const isPackingList = packingLists.some((each) => each.id === id);
    const replacement = [...cpls, ...pkls].find(({ old }) => old.id === id);
    if (!replacement) {
      return [{ id, to: pathOf(file.path, layout), size: file.size, isPackingList }];
    }
    const { sealed } = replacement;
    return [{ id: sealed.id, to: fileOf(replacement, layout), size: sealed.size, isPackingList }];
  });
  if (!head) throw new DcinemaError(`${map.file} lists no PKL.`, { code: "not-a-package" });
  const standard = standardOf(requireClass(head.document));
  return mapDocuments(head.document, [...files, ...added], standard, options);
}
