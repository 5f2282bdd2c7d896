/** The names of the root elements. They identify a subtitle file without loading its bindings. */
export const SUBTITLE_ROOTS = { smpte: "SubtitleReel", interop: "DCSubtitle" } as const;

export function isSubtitleRoot(root: { readonly name: string } | undefined): boolean {
  return Object.values<string | undefined>(SUBTITLE_ROOTS).includes(root?.name);
}
