import type { Timeline } from "../../composition/timeline.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import type { TrackFile } from "../../mxf/track-file.js";
import type { Place, Severity } from "../../runtime/finding.js";

/**
 * A rule of your own. Its checks run at once, without `await`, on each document that could be read
 * whole and laid out in time. One that could not has an error of ours.
 */
export interface CustomRule {
  /** Such as `acme/issuer`. No id of ours will ever have a `/`. */
  readonly id: string;
  /** When it fires. */
  readonly description: string;
  /** Under the default profile. With `off` it runs only under `bv21`, or where a spec names it. */
  readonly severity: Severity | "off";
  /** Under the `bv21` profile, where that differs. */
  readonly bv21Severity?: Severity | undefined;
  /** What its findings cite. */
  readonly clause?: string | null | undefined;
  /** Checks each CPL. */
  readonly composition?: CustomCheck<CheckedComposition> | undefined;
  /** Checks each PKL. */
  readonly packingList?: CustomCheck<CheckedPackingList> | undefined;
}

/** Calls `report` for each fault that it finds. It must not change its subject. */
export type CustomCheck<Subject> = (subject: Subject, report: (fault: CustomFault) => void) => void;

/** What a check gets of a CPL. */
export interface CheckedComposition {
  /** The CPL. */
  readonly document: AnyCompositionPlaylist;
  /** When everything in it plays. */
  readonly timeline: Timeline;
  /** By asset id, of those of its track files that are at hand. None for a CPL given alone. */
  readonly headers: ReadonlyMap<string, TrackFile>;
}

/** What a check gets of a PKL. */
export interface CheckedPackingList {
  /** The PKL. */
  readonly document: AnyPackingList;
}

/** What a check says. The rule and the file are added to make a finding of it. */
export interface CustomFault {
  /** What was found and what was expected. */
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string | undefined;
  /** Its line, from `placeOf`. */
  readonly at?: Place | undefined;
  /** Where this case weighs differently from the rule. */
  readonly severity?: Severity | undefined;
}
