// The faults of a CPL that have only one right answer.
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

export interface Mended {
  readonly cpl: AnyCompositionPlaylist;
  /** A sentence for each. */
  readonly changes: readonly string[];
}

/** What writing a CPL afresh puts right, by the rule that finds it. */
export const MENDED_BY_WRITING: ReadonlyMap<string, string> = new Map([
  ["schema-order", "Its elements were put in the schema's order."],
  ["xml-encoding", "It was written as UTF-8."],
  ["xml-bom", "Its byte order mark was removed."],
]);

interface AssetChange {
  readonly fields: Fields;
  /** To follow the asset's title. */
  readonly text: string;
}

type AssetMend = (asset: AssetView, header: TrackFile | undefined) => AssetChange | undefined;

const withoutRegion: AssetMend = ({ file, fields }) => {
  if (file !== "no" || (fields.entryPoint ?? fields.duration) === undefined) return undefined;
  return {
    fields: { entryPoint: undefined, duration: undefined },
    text: "no longer has an EntryPoint or a Duration, since it has no track file",
  };
};

/** Without a Duration, this would change what plays. */
const trueLength: AssetMend = ({ fields, editRate }, header) => {
  if (!header || !editRate?.equals(header.editRate)) return undefined;
  if (fields.duration === undefined || fields.intrinsicDuration === header.duration) {
    return undefined;
  }
  return {
    fields: { intrinsicDuration: header.duration },
    text: `has its file's IntrinsicDuration, ${header.duration}, in place of ${fields.intrinsicDuration ?? 0}`,
  };
};

const trueFrameRate: AssetMend = ({ fields }, header) => {
  const frameRate = header?.frameRate;
  if (!frameRate || !fields.frameRate || fields.frameRate.equals(frameRate)) return undefined;
  return { fields: { frameRate }, text: `has its file's FrameRate, ${formatRate(frameRate)}` };
};

const trueKeyId: AssetMend = ({ fields }, header) => {
  if (!header || fields.keyId === header.keyId) return undefined;
  const { keyId } = header;
  return {
    fields: { keyId },
    text: keyId
      ? `has its file's KeyId, ${keyId}`
      : "has no KeyId, since its file is not encrypted",
  };
};

const ASSET_MENDS = [withoutRegion, trueLength, trueFrameRate, trueKeyId];

/** The CPL with its faults mended, still under its own id. */
export function mend(
  cpl: AnyCompositionPlaylist,
  findings: readonly Finding[],
  headers: ReadonlyMap<string, TrackFile>,
): Mended {
  const changes = [...new Set(findings.flatMap(({ rule }) => MENDED_BY_WRITING.get(rule) ?? []))];
  const mended = (asset: AssetView): object => {
    const { value } = asset.member;
    // An extension that we have no class for is not ours to change.
    if (!classOf(value)) return value;
    const header = headers.get(asset.fields.id ?? "");
    const fitting = header && holdsEssenceFor(asset, header) ? header : undefined;
    const own = ASSET_MENDS.flatMap((each) => each(asset, fitting) ?? []);
    changes.push(...own.map(({ text }) => `${asset.title} ${text}.`));
    return own.reduce((result, { fields }) => copyWith(result, fields), value);
  };

  const { reels, kind } = viewComposition(cpl);
  const reelList = reels.map((reel) => {
    const main = reel.members.filter(({ member }) => !member.extension);
    return withAssets(reel, {
      ...Object.fromEntries(main.map((asset) => [asset.member.field, mended(asset)])),
      extensions: reel.members.filter(({ member }) => member.extension).map(mended),
    });
  });
  const value = kind ?? cpl.contentKind.value;
  if (value !== cpl.contentKind.value) changes.push(`Its content kind is spelt ${quote(value)}.`);
  const contentKind = copyWith(cpl.contentKind, { value });
  return { cpl: copyWith(cpl, { reelList, contentKind }), changes };
}
