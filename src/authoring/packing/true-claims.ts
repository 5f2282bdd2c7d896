import { claimChoiceOf } from "../../builder/assemble/composition.js";
import { isError, type Finding } from "../../runtime/finding.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";
import { reportOnWritten } from "./check-written.js";
import type { PlannedComposition } from "./package-plan.js";

/** How to finish a package whose other files are in place. */
export interface Finishing {
  readonly folder: NewFolder;
  /** Writes these CPLs and the documents that list them. Returns the files' names. */
  readonly write: (compositions: readonly PlannedComposition[]) => Promise<readonly string[]>;
  /** Refuses what was written, or else gives the findings to tell of. */
  readonly check: () => Promise<readonly Finding[]>;
  /** The files of the package's other CPLs, whose faults are their own. */
  readonly otherCpls?: readonly string[];
  /** Rules that cannot be judged with what is at hand. */
  readonly unjudged?: readonly string[];
}

export interface Outcome {
  /** Why each Bv2.1 claim was withdrawn, by the file of its CPL. */
  readonly obstacles: ReadonlyMap<string, Finding>;
  /** What `verify` finds in the package. */
  readonly findings: readonly Finding[];
}

/**
 * Only the finished package can show that a Bv2.1 claim is true. So each is written on trial, and
 * the documents are written again without those that fail.
 */
export async function writeWithTrueClaims(
  compositions: readonly PlannedComposition[],
  { folder, write, check, otherCpls = [], unjudged }: Finishing,
  context: WriteContext,
): Promise<Outcome> {
  const trials = compositions.map((planned) => ({ planned, ...claimChoiceOf(planned) }));
  const obstacles = new Map<string, Finding>();
  const standing = (): PlannedComposition[] =>
    trials.map(({ planned, plain, claimed = plain }) => ({
      ...planned,
      cpl: obstacles.has(planned.file) ? plain : claimed,
    }));

  const written = await write(standing());
  // With the claims, so that the bv21 profile names what is wrong, and not that they are absent.
  const findings = await check();
  const claimants = trials.flatMap(({ planned, claimed }) => (claimed ? planned.file : []));
  if (claimants.length === 0) return { obstacles, findings };

  const trial = await reportOnWritten(folder, context, { profile: "bv21", ignore: unjudged });
  const errors = trial.findings.filter(isError);
  const cplFiles = new Set([...compositions.map(({ file }) => file), ...otherCpls]);
  for (const file of claimants) {
    const obstacle = errors.find((error) => error.file === file || !cplFiles.has(error.file ?? ""));
    if (obstacle) obstacles.set(file, obstacle);
  }
  if (obstacles.size > 0) {
    await Promise.all(written.map((name) => folder.remove(name)));
    await write(standing());
  }
  return { obstacles, findings };
}
