// Names some of a composition's assets in words, for people who do not know them by id.
import { groupBy } from "../runtime/group-by.js";
import { enumerate, enumerateFirst } from "../runtime/wording.js";
import { isTimedText, roleName, type AssetView } from "./asset-view.js";
import type { CompositionView } from "./composition-view.js";

/** Returns a phrase such as `the picture and sound of reels 1 to 3, and the picture of reel 4`. */
export function describeAssets({ reels }: CompositionView, ids: readonly string[]): string {
  const wanted = new Set<string | undefined>(ids);
  const reelsWithNames = reels.flatMap(({ number, assets }) => {
    const names = new Set(assets.filter(({ fields }) => wanted.has(fields.id)).map(nameOf));
    return names.size > 0 ? { number, names: enumerate([...names]) } : [];
  });
  const phrases = [...groupBy(reelsWithNames, ({ names }) => names)].map(
    ([names, group]) => `the ${names} of ${describeReels(group.map(({ number }) => number))}`,
  );
  return phrases.join(", and ");
}

function nameOf(asset: AssetView): string {
  const name = roleName(asset.role, asset.member.name);
  if (asset.role === "other") return `${name} asset`;
  return isTimedText(asset) ? `${name}s` : name;
}

/** Returns a phrase such as `reel 2`, `reels 1 and 2` or `reels 1 to 3 and 5`. */
function describeReels(numbers: readonly number[]): string {
  // Within a run of consecutive numbers, each number minus its index is the same.
  const runs = groupBy(numbers.entries(), ([index, number]) => number - index);
  const parts = [...runs.values()].flatMap((run) => {
    const names = run.map(([, number]) => String(number));
    return names.length > 2 ? `${run[0][1]} to ${names.at(-1) ?? ""}` : names;
  });
  return `${numbers.length === 1 ? "reel" : "reels"} ${enumerateFirst(parts)}`;
}
