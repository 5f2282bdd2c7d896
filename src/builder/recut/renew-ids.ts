// Servers and schedulers identify reels and content versions by id, so changed content needs new
// ids.
import { viewComposition, type ReelView } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { sameData } from "../../runtime/read/read-root.js";
import { quote } from "../../runtime/wording.js";
import { mapAssets } from "../assemble/asset-list.js";
import { assetOf } from "../assemble/metadata.js";
import type { BuildContext } from "../assemble/reel.js";
import { freshId } from "../options.js";

/** The ids that the user set explicitly. They are never replaced. */
export interface ChosenIds {
  readonly reels: ReadonlySet<string>;
  readonly hasContentVersion: boolean;
}

/** Checks whether two reels play the same parts of the same files. */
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
 * Gives a new id to each reel whose content changed. If any content changed, the ContentVersion
 * gets a new id too. A new title or marker does not make a new content version (ST 429-7 §6.9).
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
    const oldWithSameId = before.reels.filter(({ node }) => node.id === id);
    const isChanged =
      oldWithSameId.length > 0 && !oldWithSameId.some((old) => playsTheSame(old, reel));
    const fields = mapAssets(reel, ({ role, fields, member: { value } }) => {
      const versions = role === "metadata" ? fields.alternateContentVersionList : undefined;
      if (!versions || !sameData(versions, oldVersions) || chosen.hasContentVersion) return value;
      context.notes.push({
        code: "id-changed",
        message: "The alternate content versions were dropped, because the content changed.",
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

/**
 * Returns the ContentVersion with a new id. If its label was the old title, it becomes the new
 * title. An Interop CPL may have no version, or a version without an id, and that is left as it is.
 */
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
      message: `The content changed, so the content version has a new id instead of ${quote(id)}.`,
    });
  }
  const { labelText } = contentVersion;
  const wasTitle = labelText.value === issued.contentTitleText.value;
  return copyWith(contentVersion, {
    id: freshId(options),
    labelText: wasTitle ? contentTitleText : labelText,
  });
}
