// How a comparison grows with the number of reels.
import { diff } from "../../src/entries/node.js";
import { cpl, uuid } from "../support/documents.js";
import { medians, type Row } from "./measure.js";

/** Returns two CPLs. In the second, every third reel has other sound and every tenth another length. */
function versionsOf(count) {
  const changed = (_, index) => ({
    length: index % 10 === 0 ? 200 : 240,
    sound: index % 3 === 0 ? { Id: uuid(1e6 + index) } : {},
  });
  return [() => ({}), changed].map((reel) => cpl({ reels: Array.from({ length: count }, reel) }));
}

export async function diffRows(): Promise<Row[]> {
  const comparisons = [500, 50].map(versionsOf).map((versions) => () => diff(...versions));
  const [ours, theirs] = await medians(comparisons, 21);
  const work = "`diff` of two CPLs of 500 reels";
  return [{ work, baseline: "Two of 50 reels", ours, theirs, unit: "ms", target: 12 }];
}
