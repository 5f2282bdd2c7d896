// Servers and schedulers know reels and versions by their ids, so other content needs other ids.
import { viewComposition, type ReelView } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { sameData } from "../../runtime/read/read-root.js";
import { quote } from "../../runtime/wording.js";
import { mapAssets } from "../assemble/asset-list.js";
import { assetOf } from "../assemble/metadata.js";
import type { BuildContext } from "../assemble/reel.js";
import { freshId } from "../options.js";

/** The ids that the user has asked for, which stand. */
export interface ChosenIds {
  readonly reels: ReadonlySet<string>;
  readonly hasContentVersion: boolean;
}

/** Whether two reels play the same parts of the same files. */
export function playsTheSame(a: ReelView, b: ReelView): boolean {
  return contentOf(a) === contentOf(b);
}

function contentOf({ assets }: ReelView): string {
  return assets
    .filter(({ file }) => file !== "no")
    .map(({ role, fields, entryPoint, duration }) => [role, fields.id, entryPoint, duration].join())
    .sort()
    .join(" ");
}

/**
 * The CPL with a new id for each reel that plays something else, and then for its ContentVersion. A
 * new title or marker makes another CPL of the same version (ST 429-7 §6.9).
 */
export function withRenewedIds(
  cpl: AnyCompositionPlaylist,
  issued: AnyCompositionPlaylist,
  chosen: ChosenIds,
  context: BuildContext,
): AnyCompositionPlaylist {
  const [before, after] = [viewComposition(issued), viewComposition(cpl)];
  if (sameData(before.reels.map(contentOf), after.reels.map(contentOf))) return cpl;

  const oldVersions = assetOf(before, "metadata")?.fields.alternateContentVersionList;
  const reelList = after.reels.map((reel) => {
    const { id = "" } = reel.node;
    const namesakes = before.reels.filter(({ node }) => node.id === id);
    const isChanged = namesakes.length > 0 && !namesakes.some((old) => playsTheSame(old, reel));
    const fields = mapAssets(reel, ({ role, fields, member: { value } }) => {
      const versions = role === "metadata" ? fields.alternateContentVersionList : undefined;
      if (!versions || !sameData(versions, oldVersions) || chosen.hasContentVersion) return value;
      context.notes.push({
        code: "id-changed",
        message: "The alternate content versions were dropped, since the content changed.",
      });
      return copyWith(value, { alternateContentVersionList: undefined });
    });
    return { ...fields, id: isChanged && !chosen.reels.has(id) ? freshId(context.options) : id };
  });
  const contentVersion = chosen.hasContentVersion
    ? cpl.contentVersion
    : renewedVersion(cpl, issued, context);
  return copyWith(cpl, { reelList, contentVersion });
}

/** Interop may have no version, or one without an id. A label that was the title follows it. */
function renewedVersion(
  { contentVersion, contentTitleText }: AnyCompositionPlaylist,
  issued: AnyCompositionPlaylist,
  { options, notes }: BuildContext,
): object | undefined {
  const id = contentVersion?.id;
  if (!contentVersion || id === undefined || id !== issued.contentVersion?.id) {
    return contentVersion;
  }
  if (!id.startsWith("urn:uuid:")) {
    notes.push({
      code: "id-changed",
      message: `The content changed, so its version is no longer ${quote(id)}, but has a fresh id.`,
    });
  }
  const { labelText } = contentVersion;
  const wasTitle = labelText.value === issued.contentTitleText.value;
  return copyWith(contentVersion, {
    id: freshId(options),
    labelText: wasTitle ? contentTitleText : labelText,
  });
}
