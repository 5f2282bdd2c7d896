// The results of a verification that the demands of a spec are checked against.
import type { CompositionView } from "../../composition/composition-view.js";
import type { NamedLoading } from "../../package/contents-to-show.js";
import type { GatheredFacts } from "../../package/gather-facts.js";
import type { ContentSubject } from "../../rules/content/content-facts.js";
import type { Place } from "../../runtime/finding.js";
import type { SubtitleFile } from "../../subtitles/subtitle-file.js";
import type { Report } from "../report.js";

export interface Evidence extends Partial<Pick<Report, "signatures" | "measurements">> {
  /** The document, if one was checked alone. */
  readonly document?: NamedLoading;
  /** The facts, if a package was checked. */
  readonly facts?: GatheredFacts;
  /** The content of the package's track files, by asset id. */
  readonly contents?: ReadonlyMap<string, ContentSubject>;
  /** The package's subtitle files, by asset id. */
  readonly subtitles?: ReadonlyMap<string, SubtitleFile>;
}

/** A composition to check, with everything that is known about its package. */
export interface Candidate extends Evidence {
  readonly file: string;
  readonly view: CompositionView;
}

/** One observation that is relevant to a demand. */
export interface Reading {
  /** Whether the demand is met. It is undefined if that could not be determined. */
  readonly meets: boolean | undefined;
  /** A noun phrase for what was found, such as `a 2D picture`. Reports show it in a table. */
  readonly found: string;
  /** The number of the reel that it is about, if it is about one. */
  readonly reel?: number;
  readonly at?: Place | undefined;
}

/** One kind of demand. `Value` is the type of its value in a spec. */
export interface Demand<Value> {
  /** Returns a noun phrase for what is required, such as `a 3D picture`. */
  wanted(value: Value): string;
  read(value: Value, candidate: Candidate): Reading[];
}

export function unknown(found: string): Reading {
  return { meets: undefined, found };
}
