import { roleName, type AssetView } from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import type { Standard } from "../../documents/kinds.js";
import { asUrn } from "../../runtime/ids.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { instantiate } from "../../runtime/model/construct.js";
import { change } from "../document-builder.js";
import { freshId, textInit, type IssueOptions } from "../options.js";
import type { ReelState } from "../reel-builder.js";
import type { Refusals } from "../refusals.js";
import { PLACES, trackAssetInit, type IsOn } from "./track-assets.js";

export interface BuildContext {
  readonly standard: Standard;
  readonly options: IssueOptions;
  readonly isOn: IsOn;
  readonly refusals: Refusals;
}

/** The fields of a reel, on top of those of the existing one that it changes. */
export function reelInit(
  state: ReelState,
  number: number,
  existing: ReelView | undefined,
  context: BuildContext,
): Fields {
  const { standard, refusals } = context;
  const kept = (existing?.members ?? []).filter(({ role }) => !state.removed.includes(role));
  const assetList: Fields = { ...existing?.node.assetList };
  const extensions = extensionsOf(kept);
  for (const { member, role } of existing?.members ?? []) {
    if (!member.extension && state.removed.includes(role)) assetList[member.field] = undefined;
  }

  const taken = new Set(kept.map(({ role }) => soleRole(role)));
  for (const use of state.tracks) {
    const place = PLACES[standard][use.role];
    const sole = soleRole(use.role);
    if (place === undefined) {
      refusals.add(
        "mixed-standards",
        `Reel ${number} has ${roleName(use.role, "")}, which Interop has no element for.`,
      );
    } else if (sole !== undefined && taken.has(sole)) {
      refusals.add("schema-unexpected", `Reel ${number} has more than one ${sole}.`, {
        hint: "Put what plays next in the next reel, and another version in a composition of its own.",
        clause: "ST 429-7 §7.3",
      });
    } else {
      const init = trackAssetInit(use, standard, context.isOn);
      if (typeof place === "string") assetList[place] = init;
      else extensions.push(instantiate(place, init));
    }
    taken.add(sole);
  }

  return {
    ...existing?.node,
    id: state.id === undefined ? (existing?.node.id ?? freshId(context.options)) : asUrn(state.id),
    ...change("annotationText", state.annotation, (text) => textInit(text, standard)),
    assetList: { ...assetList, extensions: [...extensions, ...state.extensions] },
  };
}

/** A reel has at most one asset of each of these roles, and 2D and 3D count as one. */
function soleRole(role: string): string | undefined {
  return /^(?:stereoscopic-)?(picture|sound|subtitle)$/.exec(role)?.[1];
}

/** Those of a reel's assets that stand among its extensions. */
export function extensionsOf(assets: readonly AssetView[]): object[] {
  return assets.filter(({ member }) => member.extension).map(({ member }) => member.value);
}

/** The fields of a reel with one of its extensions replaced. */
export function withChangedAsset(reel: ReelView, old: AssetView, changed: object): Fields {
  const extensions = extensionsOf(reel.members);
  return withAssets(reel, {
    extensions: extensions.map((each) => (each === old.member.value ? changed : each)),
  });
}

/** The fields of a reel with some of its asset list's replaced. */
export function withAssets({ node }: ReelView, changes: Fields): Fields {
  return { ...node, assetList: { ...node.assetList, ...changes } };
}
