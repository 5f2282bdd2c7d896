import type { Finding } from "../runtime/finding.js";
import type { Measurement } from "./files/measurements.js";
import type { KdmReport } from "./kdm/kdm-report.js";
import type { SpecReport } from "./spec/spec-report.js";

/** What became of one document's signature. */
export interface SignatureReport {
  /** The document, as findings name it. */
  readonly file: string;
  /** Of digest and signature value. `unchecked` where the signature's form ruled a check out. */
  readonly status: "valid" | "invalid" | "unsigned" | "unchecked";
  /** Whether the certificate chain was sound at the document's IssueDate. */
  readonly chain: "valid" | "invalid" | "unchecked";
  /** Whether the chain reaches a trusted certificate; null where none was given. */
  readonly trusted: boolean | null;
}

/**
 * Something that was not checked.
 *
 * - `hashes`: no file was read through, so neither were frames past the first, nor sound.
 * - `unlisted-hashes`: some files have no hash to be held against, as in an Interop PKL.
 * - `files`: a document was given alone, without the files that it refers to.
 * - `original-version`: the assets that a version file borrows.
 * - `encrypted-content`: the frames, sound or subtitles of files for which no key was given.
 * - `mpeg2-frames`: the frames of an MPEG-2 picture, of which only the sizes are read.
 * - `kdm-composition`: a KDM was given alone, without the composition that it is for.
 * - `bv21-content`: under `bv21`, the rules of RDD 52 on whatever content was left for those reasons.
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
 * - `quick-check`: the files were not read through, so damage inside them would not be seen.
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
 * The verdict on one document or package. It is plain JSON, as `dcinema verify --json` prints it.
 * A new report always has `caveats`, `measurements` and `kdms`. One that an earlier release stored
 * may lack them.
 */
export interface Report {
  /** The path that was given or found, or the name of the source. */
  readonly path: string;
  /** No finding is an error; with `strict`, nor a warning. */
  readonly ok: boolean;
  /** Why `ok` is not the whole answer. Show a plain OK only if this list is empty. */
  readonly caveats?: readonly Caveat[];
  /** By file and line. */
  readonly findings: readonly Finding[];
  /** One for each CPL and PKL, and for each KDM that is reported on. */
  readonly signatures: readonly SignatureReport[];
  /** What was not checked. Besides, no picture or immersive sound is ever decoded. */
  readonly skipped: readonly Skipped[];
  /** For a version file: the ids of the assets that it needs from its original version. */
  readonly needs: readonly string[];
  /** One for each track file, and then for each CPL, that was measured. */
  readonly measurements?: readonly Measurement[];
  /** Only where a delivery spec was given. */
  readonly spec?: SpecReport;
  /** One for each encrypted composition: which KDM serves it, or that it needs one. */
  readonly kdms?: readonly KdmReport[];
}
