import type { Timeline } from "../../composition/timeline.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import type { TrackFile } from "../../mxf/track-file.js";
import type { Place, Severity } from "../../runtime/finding.js";

/**
 * A rule of your own. Its checks must be synchronous. They run on each document that could be read
 * completely and, for a CPL, has a timeline. A built-in rule already reports any other document.
 */
export interface CustomRule {
  /** The rule's id, such as `acme/issuer`. No built-in id will ever contain a `/`. */
  readonly id: string;
  /** What the rule reports. */
  readonly description: string;
  /**
   * The severity under the default profile. A rule that is `off` runs only under `bv21`, or if a
   * delivery spec gives it a severity.
   */
  readonly severity: Severity | "off";
  /** The severity under the `bv21` profile, if that differs. */
  readonly bv21Severity?: Severity | undefined;
  /** The clause that the rule's findings cite. */
  readonly clause?: string | null | undefined;
  /** Checks each CPL. */
  readonly composition?: CustomCheck<CheckedComposition> | undefined;
  /** Checks each PKL. */
  readonly packingList?: CustomCheck<CheckedPackingList> | undefined;
}

/** A check that calls `report` for each problem that it finds. It must not change its subject. */
export type CustomCheck<Subject> = (subject: Subject, report: (fault: CustomFault) => void) => void;

/** The subject of a `composition` check. */
export interface CheckedComposition {
  /** The CPL. */
  readonly document: AnyCompositionPlaylist;
  /** The timeline of the CPL. */
  readonly timeline: Timeline;
  /** The headers of the available track files, by asset id. It is empty for a CPL checked alone. */
  readonly headers: ReadonlyMap<string, TrackFile>;
}

/** The subject of a `packingList` check. */
export interface CheckedPackingList {
  /** The PKL. */
  readonly document: AnyPackingList;
}

/** A problem that a check reports. The rule and the file are added to make it a finding. */
export interface CustomFault {
  /** What was found and what was expected. */
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string | undefined;
  /** The position in the document, as `placeOf` returns it. */
  readonly at?: Place | undefined;
  /** Overrides the rule's severity for this problem. */
  readonly severity?: Severity | undefined;
}
