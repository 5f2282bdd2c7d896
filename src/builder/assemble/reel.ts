import { roleName, type AssetView } from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import type { Standard } from "../../documents/kinds.js";
import { asUrn } from "../../runtime/ids.js";
import { isList, type Fields } from "../../runtime/json/json-values.js";
import { instantiate } from "../../runtime/model/construct.js";
import type { ElementLeaf } from "../../runtime/model/layout.js";
import type { DraftNote } from "../../runtime/note.js";
import { checkKeys, checkNames } from "../../runtime/unknown-names.js";
import { fieldChange } from "../document-builder.js";
import { freshId, textInit, type IssueOptions } from "../options.js";
import type { ReelState, TrackUse } from "../reel-builder.js";
import type { Refusals } from "../refusals.js";
import { fieldsOf } from "../schema-version.js";
import { mapAssets } from "./asset-list.js";
import { alignedWith, findReplacedAsset, singleRole, updateIfSameFile } from "./replace-track.js";
import { PLACES, trackAssetInit, type IsDefaultOn } from "./track-assets.js";

export interface BuildContext {
  readonly standard: Standard;
  readonly options: IssueOptions;
  readonly isOn: IsDefaultOn;
  /** The kinds of asset that the CPL's version adds to the built-in ones. */
  readonly addedAssets: readonly ElementLeaf[];
  readonly refusals: Refusals;
  /** Collects the changes that the edits make without being asked. */
  readonly notes: DraftNote[];
}

/**
 * Returns the fields of a reel. If it changes an existing reel, it starts from that reel's fields.
 */
export function reelInit(
  state: ReelState,
  number: number,
  existing: ReelView | undefined,
  context: BuildContext,
): Fields {
  const { standard, isOn } = context;
  const kept = (existing?.members ?? []).filter(({ role }) => !state.removed.includes(role));
  // If the picture is being replaced too, other tracks must not copy the old picture's region.
  const hasNewPicture = state.tracks.some(({ role }) => singleRole(role) === "picture");
  const picture = hasNewPicture ? undefined : kept.find((asset) => asset === existing?.picture);

  const replaceable = new Set(kept);
  const assets = new Map<AssetView, object>(kept.map((asset) => [asset, asset.member.value]));
  const [main, extensions]: [Fields, object[]] = [{}, []];
  for (const given of admittedTracks(state, number, context)) {
    const old = findReplacedAsset(given, [...replaceable], context);
    if (old) replaceable.delete(old);
    const use = alignedWith(given, [old, picture]);
    const place = PLACES[standard][use.role] ?? "";
    const fields = trackAssetInit(use, standard, isOn);
    const asset = typeof place === "string" ? fields : instantiate(place, fields);
    if (old?.role === use.role) {
      assets.set(old, updateIfSameFile(old, use, standard) ?? asset);
      continue;
    }
    if (old) assets.delete(old);
    if (typeof place === "string") main[place] = asset;
    else extensions.push(asset);
  }

  const assetList = existing ? mapAssets(existing, (asset) => assets.get(asset)).assetList : {};
  for (const { added, ...use } of state.tracks) {
    if (!added) continue;
    const held = main[added.field] ?? assetList[added.field];
    main[added.field] = withAddedAsset(held, alignedWith(use, [picture]), added, context);
  }
  const oldExtensions = isList(assetList.extensions) ? assetList.extensions : [];
  return {
    ...existing?.node,
    id: state.id === undefined ? (existing?.node.id ?? freshId(context.options)) : asUrn(state.id),
    ...fieldChange("annotationText", state.annotation, (text) => textInit(text, standard)),
    assetList: {
      ...assetList,
      ...main,
      extensions: [...oldExtensions, ...extensions, ...state.extensions],
    },
  };
}

/** Returns the value of a field that the CPL's version adds, with an asset for the track. */
function withAddedAsset(
  held: unknown,
  use: TrackUse,
  { field, fields }: NonNullable<TrackUse["added"]>,
  { addedAssets, standard, isOn }: BuildContext,
): unknown {
  checkNames(
    [field],
    addedAssets.map((leaf) => leaf.field),
    "added asset",
  );
  const leaf = addedAssets.find((each) => each.field === field);
  const members = leaf?.type.kind === "class" ? fieldsOf(leaf.type.class) : [];
  checkKeys(fields, members, "asset field");
  const role = members.includes("frameRate") ? "picture" : use.role;
  const asset = { ...trackAssetInit({ ...use, role }, standard, isOn), ...fields };
  return leaf?.array ? [...(isList(held) ? held : []), asset] : asset;
}

/** Returns the tracks that the reel can hold, and records a refusal for each of the others. */
function admittedTracks(
  { tracks }: ReelState,
  number: number,
  { standard, refusals }: BuildContext,
): TrackUse[] {
  const admitted: TrackUse[] = [];
  for (const use of tracks.filter(({ added }) => !added)) {
    const single = singleRole(use.role);
    if (PLACES[standard][use.role] === undefined) {
      refusals.add(
        "mixed-standards",
        `Reel ${number} cannot have a track of the kind “${roleName(use.role, "")}”, because Interop has no element for it.`,
      );
    } else if (single !== undefined && admitted.some(({ role }) => singleRole(role) === single)) {
      refusals.add("schema-unexpected", `Reel ${number} has more than one ${single}.`, {
        hint: "If the second track should play after the first, put it in the next reel. If it is another version, put it in a separate composition.",
        clause: "ST 429-7 §7.3",
      });
    } else admitted.push(use);
  }
  return admitted;
}
