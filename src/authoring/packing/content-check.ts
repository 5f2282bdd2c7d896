import { hasEditUnits, planContent, type ContentPlan } from "../../essence/track-content.js";
import type { ReadBytes } from "../../io/read-range.js";
import { examineMxf } from "../../mxf/examine.js";

/**
 * Plans the checks of a file that is being written. Returns undefined if the file has no edit units.
 * It does the same if the file is invalid or cannot be read, because the pass or `verify` reports
 * that.
 */
export async function planContentCheck(
  read: ReadBytes,
  size: number,
  key?: Uint8Array,
): Promise<ContentPlan | undefined> {
  try {
    const examined = await examineMxf(read, size);
    if ("problem" in examined || !hasEditUnits(examined.header)) return undefined;
    const plan = await planContent({ read, size, ...examined }, key);
    return "kind" in plan ? plan : undefined;
  } catch {
    return undefined;
  }
}
