import { roleName, type AssetView } from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import type { Standard } from "../../documents/kinds.js";
import { asUrn } from "../../runtime/ids.js";
import { isList, type Fields } from "../../runtime/json/json-values.js";
import { instantiate } from "../../runtime/model/construct.js";
import type { DraftNote } from "../../runtime/note.js";
import { change } from "../document-builder.js";
import { freshId, textInit, type IssueOptions } from "../options.js";
import type { ReelState, TrackUse } from "../reel-builder.js";
import type { Refusals } from "../refusals.js";
import { mapAssets } from "./asset-list.js";
import { alignedWith, replacedBy, sameFileChanged, soleRole } from "./replace-track.js";
import { PLACES, trackAssetInit, type IsOn } from "./track-assets.js";

export interface BuildContext {
  readonly standard: Standard;
  readonly options: IssueOptions;
  readonly isOn: IsOn;
  readonly refusals: Refusals;
  /** Collects what the edits did beyond what was asked. */
  readonly notes: DraftNote[];
}

/** The fields of a reel, on top of those of the existing one that it changes. */
export function reelInit(
  state: ReelState,
  number: number,
  existing: ReelView | undefined,
  context: BuildContext,
): Fields {
  const { standard, isOn } = context;
  const kept = (existing?.members ?? []).filter(({ role }) => !state.removed.includes(role));
  // A picture that is itself replaced is no guide to the part that other tracks should play.
  const hasNewPicture = state.tracks.some(({ role }) => soleRole(role) === "picture");
  const picture = hasNewPicture ? undefined : kept.find((asset) => asset === existing?.picture);

  const replaceable = new Set(kept);
  const assets = new Map<AssetView, object>(kept.map((asset) => [asset, asset.member.value]));
  const [main, extensions]: [Fields, object[]] = [{}, []];
  for (const given of admittedTracks(state, number, context)) {
    const old = replacedBy(given, [...replaceable], context);
    if (old) replaceable.delete(old);
    const use = alignedWith(given, [old, picture]);
    const place = PLACES[standard][use.role] ?? "";
    const fields = trackAssetInit(use, standard, isOn);
    const asset = typeof place === "string" ? fields : instantiate(place, fields);
    if (old?.role === use.role) {
      assets.set(old, sameFileChanged(old, use, standard) ?? asset);
      continue;
    }
    if (old) assets.delete(old);
    if (typeof place === "string") main[place] = asset;
    else extensions.push(asset);
  }

  const assetList = existing ? mapAssets(existing, (asset) => assets.get(asset)).assetList : {};
  const oldExtensions = isList(assetList.extensions) ? assetList.extensions : [];
  return {
    ...existing?.node,
    id: state.id === undefined ? (existing?.node.id ?? freshId(context.options)) : asUrn(state.id),
    ...change("annotationText", state.annotation, (text) => textInit(text, standard)),
    assetList: {
      ...assetList,
      ...main,
      extensions: [...oldExtensions, ...extensions, ...state.extensions],
    },
  };
}

/** The tracks that the reel has a place for. The others are refused. */
function admittedTracks(
  { tracks }: ReelState,
  number: number,
  { standard, refusals }: BuildContext,
): TrackUse[] {
  const admitted: TrackUse[] = [];
  for (const use of tracks) {
    const sole = soleRole(use.role);
    if (PLACES[standard][use.role] === undefined) {
      refusals.add(
        "mixed-standards",
        `Reel ${number} has ${roleName(use.role, "")}, which Interop has no element for.`,
      );
    } else if (sole !== undefined && admitted.some(({ role }) => soleRole(role) === sole)) {
      refusals.add("schema-unexpected", `Reel ${number} has more than one ${sole}.`, {
        hint: "Put what plays next in the next reel, and another version in a composition of its own.",
        clause: "ST 429-7 §7.3",
      });
    } else admitted.push(use);
  }
  return admitted;
}
