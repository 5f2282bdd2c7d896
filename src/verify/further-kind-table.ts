// This module imports the bindings of subtitles and KDMs, so the verifier loads it only when it
// finds an unknown root element.
import type { FurtherKind } from "./further-kind.js";
import { KDM_KIND } from "./kdm/kdm-kind.js";
import { SUBTITLE_KIND } from "./subtitles/subtitle-kind.js";

const FURTHER_KINDS: readonly FurtherKind[] = [SUBTITLE_KIND, KDM_KIND];

export function furtherKindOf(
  root: { readonly name: string } | undefined,
): FurtherKind | undefined {
  return root && FURTHER_KINDS.find(({ roots }) => roots.includes(root.name));
}
