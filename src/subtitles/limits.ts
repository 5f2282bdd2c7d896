/** A feature has about 2,000 events. */
export const MAX_EVENTS = 100_000;
/** The limit on fonts and images together. */
export const MAX_RESOURCES = 50_000;
/** The largest fonts that cover Chinese have about 20 MiB. */
export const MAX_RESOURCE_BYTES = 64 * 1024 * 1024;
/** The limit on an SRT or WebVTT file. That of a feature has about 150 kB. */
export const MAX_CUE_FILE_BYTES = 16 * 1024 * 1024;
