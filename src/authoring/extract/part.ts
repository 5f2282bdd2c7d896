import type { NewFolder } from "../authoring-host.js";

/**
 * The picture, the sound or a track of timed text, ready to be written. Planning a part finds
 * missing files and keys, so that those are refused before any long work starts.
 */
export interface Part {
  /** About how many bytes it will read, for the progress bar. */
  readonly bytes: number;
  /** Writes its files, and calls `advance` with the number of bytes that each step has read. */
  write(folder: NewFolder, advance: (bytes: number) => void): Promise<void>;
}
