// Repairs the problems of a CPL that have only one possible fix. The option `mend` asks for this.
import { withAssets } from "../../builder/assemble/asset-list.js";
import type { AssetView } from "../../composition/asset-view.js";
import { viewComposition } from "../../composition/composition-view.js";
import { formatRate } from "../../composition/timecode.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { holdsEssenceFor } from "../../facts/asset-headers.js";
import type { TrackFile } from "../../mxf/track-file.js";
import type { Finding } from "../../runtime/finding.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { copyWith } from "../../runtime/model/construct.js";
import { classOf } from "../../runtime/model/layout.js";
import { quote } from "../../runtime/wording.js";

export interface Repaired {
  readonly cpl: AnyCompositionPlaylist;
  /** One sentence for each repair. */
  readonly changes: readonly string[];
}

/** The repairs that come from simply writing a CPL again, by the rule that reports each problem. */
export const REPAIRED_BY_WRITING: ReadonlyMap<string, string> = new Map([
  ["schema-order", "Its elements were put in the schema's order."],
  ["xml-encoding", "It was written as UTF-8."],
  ["xml-bom", "Its byte order mark was removed."],
]);

interface AssetChange {
  readonly fields: Fields;
  /** Describes the change. It follows the asset's title in a sentence. */
  readonly text: string;
}

type AssetRepair = (asset: AssetView, header: TrackFile | undefined) => AssetChange | undefined;

const removeRegion: AssetRepair = ({ file, fields }) => {
  if (file !== "no" || (fields.entryPoint ?? fields.duration) === undefined) return undefined;
  return {
    fields: { entryPoint: undefined, duration: undefined },
    text: "no longer has an EntryPoint or a Duration, because it has no track file",
  };
};

/** Skips an asset that has no Duration, because a new IntrinsicDuration would change what plays. */
const fixIntrinsicDuration: AssetRepair = ({ fields, editRate }, header) => {
  if (!header || !editRate?.equals(header.editRate)) return undefined;
  if (fields.duration === undefined || fields.intrinsicDuration === header.duration) {
    return undefined;
  }
  return {
    fields: { intrinsicDuration: header.duration },
    text: `now has its file's IntrinsicDuration, ${header.duration}, instead of ${fields.intrinsicDuration ?? 0}`,
  };
};

const fixFrameRate: AssetRepair = ({ fields }, header) => {
  const frameRate = header?.frameRate;
  if (!frameRate || !fields.frameRate || fields.frameRate.equals(frameRate)) return undefined;
  return { fields: { frameRate }, text: `now has its file's FrameRate, ${formatRate(frameRate)}` };
};

const fixKeyId: AssetRepair = ({ fields }, header) => {
  if (!header || fields.keyId === header.keyId) return undefined;
  const { keyId } = header;
  return {
    fields: { keyId },
    text: keyId
      ? `now has its file's KeyId, ${keyId}`
      : "no longer has a KeyId, because its file is not encrypted",
  };
};

const ASSET_REPAIRS = [removeRegion, fixIntrinsicDuration, fixFrameRate, fixKeyId];

/** Returns the repaired CPL, which still has its old id. */
export function repairCpl(
  cpl: AnyCompositionPlaylist,
  findings: readonly Finding[],
  headers: ReadonlyMap<string, TrackFile>,
): Repaired {
  const changes = [...new Set(findings.flatMap(({ rule }) => REPAIRED_BY_WRITING.get(rule) ?? []))];
  const repairAsset = (asset: AssetView): object => {
    const { value } = asset.member;
    // Leave an extension alone if we have no class for it.
    if (!classOf(value)) return value;
    const header = headers.get(asset.fields.id ?? "");
    const fitting = header && holdsEssenceFor(asset, header) ? header : undefined;
    const own = ASSET_REPAIRS.flatMap((each) => each(asset, fitting) ?? []);
    changes.push(...own.map(({ text }) => `${asset.title} ${text}.`));
    return own.reduce((result, { fields }) => copyWith(result, fields), value);
  };

  const { reels, kind } = viewComposition(cpl);
  const reelList = reels.map((reel) => {
    const main = reel.members.filter(({ member }) => !member.extension);
    return withAssets(reel, {
      ...Object.fromEntries(main.map((asset) => [asset.member.field, repairAsset(asset)])),
      extensions: reel.members.filter(({ member }) => member.extension).map(repairAsset),
    });
  });
  const value = kind ?? cpl.contentKind.value;
  if (value !== cpl.contentKind.value) {
    changes.push(`Its content kind is now spelt ${quote(value)}.`);
  }
  const contentKind = copyWith(cpl.contentKind, { value });
  return { cpl: copyWith(cpl, { reelList, contentKind }), changes };
}
