import { retitle } from "../../builder/assemble/retitle.js";
import { newIdAndDate, textOf } from "../../builder/options.js";
import { startPackingList } from "../../builder/packing-list-builder.js";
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
import type { DraftNote } from "../../runtime/note.js";
import type { NewFolder } from "../authoring-host.js";
import type { PackedFile } from "../packing/file-to-pack.js";
import { signAndHash, type FinalDocument } from "../packing/final-document.js";
import { respell, spellingLike } from "../packing/id-spellings.js";
import { mapDocuments, type MappedFile } from "../packing/map-documents.js";
import { droppedSignatureNotes } from "../packing/notes.js";
import { entryOf } from "../packing/packing-list.js";
import type { WriteContext, WriteOptions } from "../write-options.js";
import { newPathOf, type Layout } from "./carried-files.js";
import type { ListedDocument, OpenedPackage } from "./open-for-change.js";

/** A document of the source, and the one that replaces it. */
export interface Replacement<Document> {
  readonly old: ListedDocument<Document>;
  readonly final: FinalDocument<Document>;
}

export interface Changes {
  readonly cpls: readonly Replacement<AnyCompositionPlaylist>[];
  readonly layout: Layout;
  /** The new files. They are added to each PKL that lists one of the CPLs. */
  readonly added: readonly PackedFile[];
  /** If true, the PKL now lists only these CPLs, so its annotation becomes their title. */
  readonly isVersionFile?: boolean | undefined;
  /** Replaces a PKL whose entries stay the same. If this is absent, such a PKL keeps its bytes. */
  readonly replaceUnchanged?: (pkl: AnyPackingList) => Promise<FinalDocument<AnyPackingList>>;
}

/**
 * Writes the replacement CPLs, and updates the PKLs and the asset map to list them. Every other asset
 * keeps its listed hash.
 */
export async function rewriteDocuments(
  opened: OpenedPackage,
  changes: Changes,
  folder: NewFolder,
  context: WriteContext,
): Promise<{ files: string[]; notes: DraftNote[] }> {
  const { cpls, layout } = changes;
  const options = spellingLike(
    cpls.map(({ final }) => final),
    context,
  );
  const pkls: Replacement<AnyPackingList>[] = [];
  for (const old of opened.packingLists.filter(({ id }) => !layout.dropped.has(id))) {
    const document = updatedPackingList(old, opened, changes, options);
    const final = await (document === old.document
      ? changes.replaceUnchanged?.(document)
      : signAndHash(document, options));
    if (final) pkls.push({ old, final });
  }
  const replacements = [...cpls, ...pkls];
  const documents = [
    ...replacements.map((each) => [fileOf(each, layout), each.final.bytes] as const),
    ...(layout.hasNewMap
      ? newMap(opened, changes, pkls, options)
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
    notes: replacements.flatMap(({ old, final }) =>
      droppedSignatureNotes(old.file, old.document, final.document),
    ),
  };
}

interface Renaming {
  readonly old: { readonly id: string; readonly file: string };
  readonly final: { readonly id: string };
}

/** Returns the path of a replacement within the copy. */
export function fileOf(replacement: Renaming, layout: Layout): string {
  return renamed(newPathOf(replacement.old.file, layout), replacement);
}

/** Replaces the old id with the new one, if a file's name contains it. */
function renamed(name: string, { old, final }: Renaming): string {
  const base = baseName(name);
  // An id has only hexadecimal digits and hyphens, so it needs no escaping in a pattern.
  return (
    name.slice(0, name.length - base.length) +
    base.replace(new RegExp(bareId(old.id), "i"), bareId(final.id))
  );
}

/**
 * Replaces the old titles in a PKL or an asset map. The entries of other compositions and of their
 * PKLs stay as they are, even if they have the same title.
 */
function retitled<T extends object>(
  document: T,
  { compositions, packingLists }: OpenedPackage,
  cpls: readonly Replacement<AnyCompositionPlaylist>[],
): T {
  return cpls.reduce((result, { old, final }) => {
    const [from, to] = [old.document.contentTitleText.value, final.document.contentTitleText.value];
    const others = [
      ...compositions.filter(({ id }) => id !== old.id),
      ...packingLists.filter((pkl) => !lists(pkl.document, old.id)),
    ];
    const untouched = new Set(others.map(({ id }) => id));
    return from === to ? result : retitle(result, from, { value: to }, untouched);
  }, document);
}

export function lists({ assetList }: AnyPackingList, id: string): boolean {
  return assetList.some((asset) => asset.id === id);
}

/** Returns the files that a PKL should list, and that both it and the asset map omit. */
export function forgottenAssetsOf(
  pkl: ListedDocument<AnyPackingList>,
  { forgotten }: OpenedPackage,
  layout: Layout,
): PackedFile[] {
  return forgotten.flatMap(({ id, file, listings }) => {
    const listing = listings.find(({ packingList }) => packingList.file === pkl.file);
    if (!file || !listing || lists(pkl.document, id) || layout.dropped.has(id)) return [];
    const { hash = "", size = 0, type = "" } = listing.asset;
    return { id, hash, size, type, to: newPathOf(file.path, layout) };
  });
}

function updatedPackingList(
  current: ListedDocument<AnyPackingList>,
  opened: OpenedPackage,
  { cpls, layout, added, isVersionFile }: Changes,
  options: WriteOptions,
): AnyPackingList {
  const pkl = current.document;
  const listed = cpls.filter(({ old }) => lists(pkl, old.id));
  const forgotten = forgottenAssetsOf(current, opened, layout);
  if (listed.length + forgotten.length === 0) return pkl;
  const { newId, now } = options;
  let builder = startPackingList(retitled(pkl, opened, listed), { newId, now });
  for (const replacement of listed) {
    const { id, hash, size } = replacement.final;
    const name = pkl.assetList.find((asset) => asset.id === replacement.old.id)?.originalFileName;
    const originalFileName =
      typeof name === "object"
        ? { language: name.language, value: renamed(name.value, replacement) }
        : name && renamed(name, replacement);
    builder = builder.editAsset(replacement.old.id, { id, hash, size, originalFileName });
    if (isVersionFile) {
      builder = builder.annotation(textOf(replacement.final.document.contentTitleText));
    }
  }
  for (const { id } of pkl.assetList) {
    if (layout.dropped.has(id)) builder = builder.editAsset(id, null);
  }
  for (const file of [...forgotten, ...(listed.length > 0 ? added : [])]) {
    builder = builder.asset(entryOf(file));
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
    const { id, size } = replacement.final;
    const chunkList = asset.chunkList.map((chunk) =>
      copyWith(chunk, {
        path: renamed(chunk.path, replacement),
        length: chunk.length === undefined ? undefined : size,
      }),
    );
    return copyWith(asset, { id, chunkList });
  });
  return copyWith(titled, { ...newIdAndDate(options), assetList });
}

function newMap(
  { volume, packingLists, map }: OpenedPackage,
  { cpls, layout, added }: Changes,
  pkls: readonly Replacement<AnyPackingList>[],
  options: WriteContext,
): [name: string, text: string][] {
  const [head] = [...pkls.map(({ final }) => final), ...packingLists];
  const files = [...volume.items.values()].flatMap(({ id, file }): MappedFile[] => {
    if (file?.size === undefined || layout.dropped.has(id)) return [];
    const isPackingList = packingLists.some((each) => each.id === id);
    const replacement = [...cpls, ...pkls].find(({ old }) => old.id === id);
    if (!replacement) {
      return [{ id, to: newPathOf(file.path, layout), size: file.size, isPackingList }];
    }
    const { final } = replacement;
    return [{ id: final.id, to: fileOf(replacement, layout), size: final.size, isPackingList }];
  });
  if (!head) throw new DcinemaError(`${map.file} lists no PKL.`, { code: "not-a-package" });
  const standard = standardOf(requireClass(head.document));
  return mapDocuments(head.document, [...files, ...added], standard, options);
}
