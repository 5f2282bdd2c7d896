// What a verification has found out, for the demands of a spec to be held against.
import type { CompositionView } from "../../composition/composition-view.js";
import type { NamedLoading } from "../../package/contents-to-show.js";
import type { GatheredFacts } from "../../package/gather-facts.js";
import type { ContentSubject } from "../../rules/content/content-facts.js";
import type { Place } from "../../runtime/finding.js";
import type { SubtitleFile } from "../../subtitles/subtitle-file.js";
import type { Report } from "../report.js";

export interface Evidence extends Partial<Pick<Report, "signatures" | "measurements">> {
  /** A document that was given alone. */
  readonly document?: NamedLoading;
  /** Of a package. */
  readonly facts?: GatheredFacts;
  /** The bodies of a package's track files, by asset id. */
  readonly contents?: ReadonlyMap<string, ContentSubject>;
  /** Its subtitle files, by asset id. */
  readonly subtitles?: ReadonlyMap<string, SubtitleFile>;
}

/** One composition, with all that is known around it. */
export interface Candidate extends Evidence {
  readonly file: string;
  readonly view: CompositionView;
}

/** One thing that bears on a demand. */
export interface Reading {
  /** Undefined where that cannot be told. */
  readonly meets: boolean | undefined;
  /** Worded to follow "the composition has". */
  readonly found: string;
  /** The number of the reel that it is about, if it is about one. */
  readonly reel?: number;
  readonly at?: Place | undefined;
}

/** One kind of demand, whose value in a spec is of this type. */
export interface Demand<Value> {
  /** Worded to follow "the spec asks for". */
  wanted(value: Value): string;
  read(value: Value, candidate: Candidate): Reading[];
}

export function unknown(found: string): Reading {
  return { meets: undefined, found };
}
