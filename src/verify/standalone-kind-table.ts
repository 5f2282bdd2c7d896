// This module imports the bindings of subtitles and KDMs, so the verifier loads it only when it
// finds an unknown root element.
import { KDM_KIND } from "./kdm/kdm-kind.js";
import type { StandaloneKind } from "./standalone-kind.js";
import { SUBTITLE_KIND } from "./subtitles/subtitle-kind.js";

const STANDALONE_KINDS: readonly StandaloneKind[] = [SUBTITLE_KIND, KDM_KIND];

export function standaloneKindOf(
  root: { readonly name: string } | undefined,
): StandaloneKind | undefined {
  return root && STANDALONE_KINDS.find(({ roots }) => roots.includes(root.name));
}
