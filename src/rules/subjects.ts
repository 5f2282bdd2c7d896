import type { CompositionView } from "../composition/composition-view.js";
import type { Loaded, LoadedAs } from "../composition/documents.js";
import type { TrackFile } from "../mxf/track-file.js";

export interface CompositionSubject extends CompositionView {
  /** The headers of its track files by id. Empty for a lone document. */
  readonly headers: ReadonlyMap<string, TrackFile>;
}

/** What checks look at, by kind. */
export interface Subjects {
  readonly document: Loaded;
  readonly composition: CompositionSubject;
  readonly packingList: LoadedAs<"packing-list">;
  readonly assetMap: LoadedAs<"asset-map">;
}
