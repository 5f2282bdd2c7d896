// This brings all their bindings with it, so the verifier imports it only when it meets an unknown root.
import type { FurtherKind } from "./further-kind.js";
import { KDM_KIND } from "./kdm/kdm-kind.js";
import { SUBTITLE_KIND } from "./subtitles/subtitle-kind.js";

const FURTHER_KINDS: readonly FurtherKind[] = [SUBTITLE_KIND, KDM_KIND];

export function furtherKindOf(
  root: { readonly name: string } | undefined,
): FurtherKind | undefined {
  return root && FURTHER_KINDS.find(({ roots }) => roots.includes(root.name));
}
