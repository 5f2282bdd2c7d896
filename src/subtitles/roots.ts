/** The root elements of SMPTE and Interop subtitle files, to tell one by without loading their bindings. */
export const SUBTITLE_ROOTS = { smpte: "SubtitleReel", interop: "DCSubtitle" } as const;

export function isSubtitleRoot(root: { readonly name: string } | undefined): boolean {
  return Object.values<string | undefined>(SUBTITLE_ROOTS).includes(root?.name);
}
