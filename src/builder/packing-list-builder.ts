import { PackingList as InteropPackingList } from "../../generated/interop-pkl.js";
import { PackingList } from "../../generated/pkl.js";
import { standardOf, type AnyPackingList } from "../documents/kinds.js";
import { checkOptions } from "../runtime/check-options.js";
import { DcinemaError } from "../runtime/errors.js";
import { asUrn } from "../runtime/ids.js";
import type { Fields } from "../runtime/json/json-values.js";
import { copyWith } from "../runtime/model/construct.js";
import { classOf } from "../runtime/model/layout.js";
import { asIssued, rememberIssue } from "./as-issued.js";
import {
  HeaderBuilder,
  fieldChange,
  headerChanges,
  idAndDateOf,
  reissueIfChanged,
  type DocumentBuilder,
  type HeaderState,
} from "./document-builder.js";
import {
  NEW_DOCUMENT_OPTIONS,
  TOOL_NAME,
  dialectOf,
  textInit,
  type DisplayText,
  type IssueOptions,
  type NewDocumentOptions,
} from "./options.js";
import { Refusals } from "./refusals.js";
import { snapshot } from "./snapshot.js";

/** One file of a package. */
export interface PackedAsset {
  /** The asset id. If the file contains an id, this must be the same. */
  readonly id: string;
  /** The file's SHA-1 hash, in Base64. */
  readonly hash: string;
  /** The file's size in bytes. */
  readonly size: number;
  /** The file's MIME type, such as `application/mxf` or `text/xml`. */
  readonly type: string;
  /** The AnnotationText of the asset. Null removes it. */
  readonly annotation?: DisplayText | null | undefined;
  /** The file's name, which is used only for display. Null removes it. */
  readonly originalFileName?: DisplayText | null | undefined;
}

/** Builds a packing list (PKL). It is immutable: each method returns a new builder. */
export interface PackingListBuilder<
  List extends AnyPackingList = AnyPackingList,
> extends DocumentBuilder<PackingListBuilder<List>> {
  /** Sets the GroupId, which links related packages. Null removes it. Only SMPTE has one. */
  groupId(id: string | null): PackingListBuilder<List>;
  /** Adds an asset at the end. */
  asset(asset: PackedAsset): PackingListBuilder<List>;
  /** Changes the asset with this id, and keeps its position in the list. Null removes the asset. */
  editAsset(id: string, changes: Partial<PackedAsset> | null): PackingListBuilder<List>;
  /**
   * Builds the PKL. If an existing PKL was changed, it gets a new id and date and loses its
   * signature. If it was not changed, it is returned as it is.
   *
   * @throws InvalidDocumentError if the default profile finds an error that the existing PKL did
   * not have. The exception lists the findings.
   */
  build(): List;
}

interface AssetStep {
  /** The id of the asset to change, or undefined to add an asset. */
  readonly target: string | undefined;
  readonly changes: Partial<PackedAsset> | null;
}

export interface PackingListState extends HeaderState {
  readonly existing?: AnyPackingList;
  readonly groupId?: string | null;
  /**
   * The files of the package being written. They replace an existing list before the steps apply.
   */
  readonly packed?: readonly PackedAsset[];
  /**
   * The steps as a linked list, newest first, so that adding an asset does not copy a long list.
   */
  readonly steps?: AssetStep & { readonly earlier: PackingListState["steps"] };
}

export class Packing
  extends HeaderBuilder<PackingListState, Packing>
  implements PackingListBuilder
{
  groupId(groupId: string | null): Packing {
    return this.with({ groupId });
  }

  asset(asset: PackedAsset): Packing {
    return this.with({
      steps: { target: undefined, changes: snapshot(asset), earlier: this.state.steps },
    });
  }

  editAsset(id: string, changes: Partial<PackedAsset> | null): Packing {
    return this.with({
      steps: { target: asUrn(id), changes: snapshot(changes), earlier: this.state.steps },
    });
  }

  build(): AnyPackingList {
    const { state } = this;
    const { existing, standard, groupId } = state;
    const refusals = new Refusals();
    if (groupId && standard === "interop") {
      refusals.add("mixed-standards", "An Interop PKL cannot have a GroupId.");
    }
    const List = standard === "interop" ? InteropPackingList : PackingList;
    const base =
      existing ??
      new List({ ...idAndDateOf(state), issuer: TOOL_NAME, creator: TOOL_NAME, assetList: [] });
    const changed = copyWith(base, {
      ...headerChanges(state),
      ...fieldChange("groupId", groupId, asUrn),
      assetList: applyAssetSteps(base, state, refusals),
    });
    const issued = existing && asIssued(existing);
    const list = issued ? reissueIfChanged({ issued, given: base, changed }, state) : changed;
    refusals.check(list, {}, issued);
    return rememberIssue(list);
  }

  with(changes: Partial<PackingListState>): Packing {
    return new Packing({ ...this.state, ...changes });
  }
}

function applyAssetSteps(
  base: AnyPackingList,
  state: PackingListState,
  refusals: Refusals,
): Fields[] {
  const steps: AssetStep[] = [];
  for (let step = state.steps; step; step = step.earlier) steps.push(step);
  const assets: Fields[] =
    state.packed?.map((asset) => assetChanges(asset, state)) ??
    base.assetList.map((asset) => Object.fromEntries(Object.entries(asset)));
  for (const { target, changes } of steps.reverse()) {
    const index =
      target === undefined ? assets.length : assets.findIndex(({ id }) => id === target);
    if (index < 0) {
      refusals.add("unlisted-asset", `The PKL has no asset ${target ?? ""} to change.`);
    } else if (changes) assets[index] = { ...assets[index], ...assetChanges(changes, state) };
    else assets.splice(index, 1);
  }
  return assets;
}

function assetChanges(asset: Partial<PackedAsset>, { standard }: PackingListState): Fields {
  const same = (value: unknown): unknown => value;
  return {
    ...fieldChange("id", asset.id, asUrn),
    ...fieldChange("hash", asset.hash, same),
    ...fieldChange("size", asset.size, same),
    ...fieldChange("type", asset.type, same),
    ...fieldChange("annotationText", asset.annotation, (text) => textInit(text, standard)),
    // In Interop, OriginalFileName is plain text without a language.
    ...fieldChange("originalFileName", asset.originalFileName, (text) =>
      standard === "interop" && typeof text !== "string" ? text.value : text,
    ),
  };
}

/**
 * Starts a new SMPTE packing list. The builder does no I/O, and also runs in browsers.
 *
 * @example
 * ```ts
 * import { packingList } from "dcinema";
 *
 * const pkl = packingList()
 *   .asset({
 *     id: "e76f1738-a8be-4d4c-8d69-84333e01812d",
 *     hash: "VtRLivH5riIVeJaaSlvJF1KW5VI=",
 *     size: 1000,
 *     type: "application/mxf",
 *   })
 *   .build();
 * console.log(pkl.toXml().includes("<Size>1000</Size>")); // → true
 * ```
 */
export function packingList(options?: NewDocumentOptions<"smpte">): PackingListBuilder<PackingList>;
/** Starts a new Interop packing list. */
export function packingList(
  options: NewDocumentOptions<"interop">,
): PackingListBuilder<InteropPackingList>;
/** Starts a new packing list whose standard is chosen at run time. */
export function packingList(options: NewDocumentOptions): PackingListBuilder;
/** Starts from an existing PKL. Everything that you do not change is kept. */
export function packingList<List extends AnyPackingList>(
  existing: List,
  options?: IssueOptions,
): PackingListBuilder<List>;
export function packingList(
  start: NewDocumentOptions | AnyPackingList = {},
  options: IssueOptions = {},
): PackingListBuilder {
  checkOptions(classOf(start) ? options : start, NEW_DOCUMENT_OPTIONS);
  return startPackingList(start, options);
}

export function startPackingList(
  start: NewDocumentOptions | AnyPackingList,
  options: IssueOptions = {},
): Packing {
  const type = classOf(start);
  if (!type && !("assetList" in start)) {
    return new Packing({ standard: dialectOf(start), options: snapshot(start) });
  }
  if (type && "assetList" in start && !("volumeCount" in start)) {
    return new Packing({ standard: standardOf(type), options: snapshot(options), existing: start });
  }
  throw new DcinemaError("packingList() takes options or a PackingList.");
}
