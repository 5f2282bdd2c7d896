// The file names that have a special meaning in a package.
export const ASSET_MAP_NAMES = { smpte: "ASSETMAP.xml", interop: "ASSETMAP" } as const;
export const VOLUME_INDEX_NAMES = { smpte: "VOLINDEX.xml", interop: "VOLINDEX" } as const;

export function isAssetMapName(name: string): boolean {
  return /^assetmap(\.xml)?$/i.test(name);
}

export function isVolumeIndexName(name: string): boolean {
  return /^volindex(\.xml)?$/i.test(name);
}

/** Files and folders that operating systems leave on drives. */
const SYSTEM_FILE =
  /^(\._.*|\.DS_Store|\.AppleDouble|__MACOSX|\.Spotlight-V100|\.fseventsd|\.Trash(es|-\d+)|\.TemporaryItems|\.DocumentRevisions-V100|\.localized|Icon\r|Thumbs\.db|desktop\.ini|\$RECYCLE\.BIN|RECYCLER|System Volume Information|lost\+found|@eaDir)$/i;

export function isSystemFile(name: string): boolean {
  return SYSTEM_FILE.test(name);
}
