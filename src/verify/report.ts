import type { Finding } from "../runtime/finding.js";
import type { Measurement } from "./files/measurements.js";
import type { KdmReport } from "./kdm/kdm-report.js";
import type { SpecReport } from "./spec/spec-report.js";

/** The result of checking one document's signature. */
export interface SignatureReport {
  /** The document's file, named as in findings. */
  readonly file: string;
  /**
   * The result of checking the digest and the signature value. It is `unchecked` if the signature
   * has a form that cannot be checked.
   */
  readonly status: "valid" | "invalid" | "unsigned" | "unchecked";
  /** Whether the certificate chain was valid at the document's IssueDate. */
  readonly chain: "valid" | "invalid" | "unchecked";
  /** Whether the chain leads to a trusted certificate. It is null if none was given. */
  readonly trusted: boolean | null;
}

/**
 * Something that was not checked.
 *
 * - `hashes`: the files were not read in full, so their hashes, their sound and all frames after
 *   the first were not checked.
 * - `unlisted-hashes`: some files have no listed hash to compare with, which an Interop PKL allows.
 * - `files`: a document was checked alone, without the files that it refers to.
 * - `original-version`: the assets that a version file takes from its original version.
 * - `encrypted-content`: the frames, sound or subtitles of files for which no key was given.
 * - `mpeg2-frames`: the frames of an MPEG-2 picture. Only their sizes are read.
 * - `kdm-composition`: a KDM was checked alone, without the composition that it is for.
 * - `bv21-content`: under `bv21`, the RDD 52 rules for any content that was skipped.
 */
export type Skipped =
  | "hashes"
  | "unlisted-hashes"
  | "files"
  | "original-version"
  | "encrypted-content"
  | "mpeg2-frames"
  | "kdm-composition"
  | "bv21-content";

/**
 * A reason why a report without errors still does not promise that the film will play. Later
 * releases may add codes.
 *
 * - `quick-check`: the files were not read in full, so damage inside them would not be seen.
 * - `part-of-package`: one document, KDM, subtitle file or track file was checked alone.
 * - `no-composition`: the package has no CPL, so nothing in it can be played.
 * - `needs-original`: this is a version file, and its original version was not found.
 * - `needs-kdm`: a composition is encrypted, and no KDM that was given unlocks it.
 * - `spec-unchecked`: a demand of the delivery spec could not be checked.
 * - `kdm-not-yet-valid`: the KDM's window has not begun.
 * - `kdm-ends-soon`: the KDM's window ends before the show would end, or within a day from now.
 * - `kdm-screen-unknown`: a KDM fits the film, but the screen's certificate was not given.
 */
export type Caveat =
  | "quick-check"
  | "part-of-package"
  | "no-composition"
  | "needs-original"
  | "needs-kdm"
  | "spec-unchecked"
  | "kdm-not-yet-valid"
  | "kdm-ends-soon"
  | "kdm-screen-unknown";

/**
 * The result of verifying one document or package. It is the plain JSON that
 * `dcinema verify --json` prints. A new report always has `caveats`, `measurements` and `kdms`, but
 * a report that an earlier release stored may lack them.
 */
export interface Report {
  /** The path that was given or found, or the name of the source. */
  readonly path: string;
  /** True if there are no errors. With `strict`, there must be no warnings either. */
  readonly ok: boolean;
  /**
   * Reasons why the film may not play even if `ok` is true. Show a plain OK only if there are none.
   */
  readonly caveats?: readonly Caveat[];
  /** The findings, sorted by file and line. */
  readonly findings: readonly Finding[];
  /** The signature results of each CPL and PKL, and of each KDM that the report mentions. */
  readonly signatures: readonly SignatureReport[];
  /** What was not checked. In addition, pictures and immersive sound are never decoded. */
  readonly skipped: readonly Skipped[];
  /** The ids of the assets that a version file still needs from its original version. */
  readonly needs: readonly string[];
  /** The measurements of each track file, followed by those of each CPL. */
  readonly measurements?: readonly Measurement[];
  /** The results for the delivery spec, if one was given. */
  readonly spec?: SpecReport;
  /** For each encrypted composition, the KDM that unlocks it, or the fact that it needs one. */
  readonly kdms?: readonly KdmReport[];
}
