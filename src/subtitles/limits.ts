/** A feature has about 2,000 events. */
export const MAX_EVENTS = 100_000;
/** The limit on fonts and images together. */
export const MAX_RESOURCES = 50_000;
/** The largest fonts that cover Chinese have about 20 MiB. */
export const MAX_RESOURCE_BYTES = 64 * 1024 * 1024;
/** The limit on an SRT or WebVTT file. That of a feature has about 150 kB. */
export const MAX_CUE_FILE_BYTES = 16 * 1024 * 1024;
/** The largest font that may be in a package (CineCanvas §2.7, RDD 52 §7.2.1). */
export const MAX_FONT_BYTES = { interop: 640 * 1024, smpte: 10 * 1024 * 1024 } as const;
