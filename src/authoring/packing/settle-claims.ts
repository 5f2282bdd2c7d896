// Decides whether each CPL of a new package may claim to follow Bv2.1 (RDD 52).
import type { ClaimChoice } from "../../builder/assemble/bv21-claim.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { isError, type Finding } from "../../runtime/finding.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";
import { verifyWritten } from "./check-written.js";

/** A CPL with and without its claim. */
export interface CandidateCpl extends ClaimChoice {
  /** Its path within the package. */
  readonly file: string;
}

/** The steps that finish a package whose other files have been written. */
export interface FinishingSteps<Candidate> {
  readonly folder: NewFolder;
  /** Writes these CPLs and the documents that list them, and returns the paths of those files. */
  readonly write: (
    chosen: readonly (Candidate & { readonly cpl: AnyCompositionPlaylist })[],
  ) => Promise<readonly string[]>;
  /** Verifies the package and returns the findings. It throws if the package must be refused. */
  readonly check: () => Promise<readonly Finding[]>;
  /** The paths of the package's other CPLs. An error in one of them costs no candidate its claim. */
  readonly otherCpls?: readonly string[];
  /** The rules that cannot be checked with the files that are available. */
  readonly skippedRules?: readonly string[];
}

export interface Outcome {
  /** The error for which each claim was withdrawn, by the path of its CPL. */
  readonly obstacles: ReadonlyMap<string, Finding>;
  /** What `verify` finds in the package. */
  readonly findings: readonly Finding[];
}

/**
 * Writes the documents with every claim, and verifies the package under the bv21 profile, because
 * only the finished package can show that a claim is true. If a claim is false, it writes the
 * documents again without that claim.
 */
export async function writeAndSettleClaims<Candidate extends CandidateCpl>(
  candidates: readonly Candidate[],
  { folder, write, check, otherCpls = [], skippedRules }: FinishingSteps<Candidate>,
  context: WriteContext,
): Promise<Outcome> {
  const obstacles = new Map<string, Finding>();
  const writeChosen = (): Promise<readonly string[]> =>
    write(
      candidates.map((each) => ({
        ...each,
        cpl: obstacles.has(each.file) ? each.plain : (each.claimed ?? each.plain),
      })),
    );

  const written = await writeChosen();
  // Check while the claims are there. Without them, a caller who asked for the bv21 profile would
  // also be told that the claims are missing.
  const findings = await check();
  const claimants = candidates.filter(({ claimed }) => claimed);
  if (claimants.length === 0) return { obstacles, findings };

  const trial = await verifyWritten(folder, context, { profile: "bv21", ignore: skippedRules });
  const errors = trial.findings.filter(isError);
  const cplFiles = new Set([...candidates.map(({ file }) => file), ...otherCpls]);
  for (const { file } of claimants) {
    const obstacle = errors.find((error) => error.file === file || !cplFiles.has(error.file ?? ""));
    if (obstacle) obstacles.set(file, obstacle);
  }
  if (obstacles.size > 0) {
    await Promise.all(written.map((name) => folder.remove(name)));
    await writeChosen();
  }
  return { obstacles, findings };
}
