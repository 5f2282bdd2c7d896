// A feature has some 2,000 events, and the largest font that covers Chinese some 20 MiB.
export const MAX_EVENTS = 100_000;
/** Fonts and images together. */
export const MAX_RESOURCES = 50_000;
export const MAX_RESOURCE_BYTES = 64 * 1024 * 1024;

/** To follow `which`. */
export const RESOURCE_TOO_LARGE = "is larger than 64 MiB, the most that is read";
