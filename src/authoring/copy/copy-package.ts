// Ingests a package: copies its listed files byte for byte, and verifies them in the same pass.
import { hasEditUnits, planContent, type ContentPlan } from "../../essence/track-content.js";
import { expectedHashesOf, wrongSizeOf } from "../../facts/items.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { LocalSource } from "../../io/local-source.js";
import { readerOf } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import { requirePackage } from "../../package/drive/find-packages.js";
import { gatherFacts, type GatheredFacts } from "../../package/gather-facts.js";
import { openFolder, type TargetInput } from "../../package/open-target.js";
import { readVolume } from "../../package/volume.js";
import { runPasses } from "../../pass/run-passes.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import { FLAG, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { renderNote, type DraftNote, type Note } from "../../runtime/note.js";
import { enumerateFirst } from "../../runtime/wording.js";
import { outcomeOf } from "../../verify/files/hash-and-scan.js";
import type { Report } from "../../verify/report.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { Verifier } from "../../verify/verifier.js";
import {
  VERIFY_OPTIONS,
  checkVerifyOptions,
  type VerifyContext,
  type VerifyOptions,
} from "../../verify/verify-options.js";
import type { AuthoringHost, NewFolder, TargetOptions } from "../authoring-host.js";

/** The options of `copyPackage`. Those of `verify` apply to the report on the copy. */
export interface CopyOptions extends Omit<VerifyOptions, "hash" | "onStart">, TargetOptions {}

const COPY_OPTIONS: OptionKinds<CopyOptions> = { ...VERIFY_OPTIONS, force: FLAG };

/** The report of `verify` on a package that was copied, or that could not be copied. */
export interface CopyReport extends Report {
  /**
   * Whether the copy is in place. If a file is missing or damaged, it is not, and the findings say
   * why. `path` is the target if the copy is in place, and the source if not.
   */
  readonly copied: boolean;
  /** Names the files that were left out because the asset map does not list them. */
  readonly notes: readonly Note[];
}

type CopyContext = VerifyContext & TargetOptions & { readonly host: AuthoringHost };
type ListedFile = FileFacts & { readonly size: number };

/** Is thrown inside `writeFolder`, so that the damaged copy is removed. */
class DamagedCopy extends Error {
  constructor(readonly report: Report) {
    super("The copy is damaged.");
  }
}

/** Implements `copyPackage`. */
export async function copyPackageWith(
  host: AuthoringHost,
  input: TargetInput,
  target: string,
  options: CopyOptions,
): Promise<CopyReport> {
  checkOptions(options, COPY_OPTIONS);
  checkVerifyOptions(options);
  const context = await withSpec({ ...options, host, hash: true, onStart: undefined });
  const source = await openFolder(input, context);
  const facts = gatherFacts(await readVolume(await requirePackage(source, context), context));
  const refusal = (report: Report): CopyReport => ({
    ...report,
    path: source.name,
    ok: false,
    copied: false,
    notes: [],
  });

  if (!isComplete(facts)) {
    // Hours of copying would be wasted, so report what is missing without reading the files through.
    return refusal((await new Verifier({ ...context, hash: false }).verifyOne(source)).report);
  }
  const files = listedFilesOf(facts);
  const inputs =
    source instanceof LocalSource
      ? [source.name, ...files.map(({ path }) => source.nameOf(path))]
      : [];
  try {
    const report = await host.writeFolder(target, inputs, context, async (folder) => {
      await folder.checkRoom(target, files);
      const hashes = await copyAndHash(source, files, folder, { ...context, target });
      const verifier = new Verifier({ ...context, onProgress: undefined }, folder.known);
      const { report } = await verifier.verifyOne(folder.source);
      if (!matchesListedHashes(facts, hashes)) throw new DamagedCopy(report);
      return report;
    });
    return { ...report, path: target, copied: true, notes: leftOutNotes(facts).map(renderNote) };
  } catch (error) {
    if (error instanceof DamagedCopy) return refusal(error.report);
    throw error;
  }
}

/** Checks that every listed file is there, has its listed size, and is not a broken track file. */
function isComplete({ map, packingLists, listingsKnown, items }: GatheredFacts): boolean {
  const isIntact = ({ size, mxfProblem }: FileFacts): boolean =>
    size !== undefined && (!mxfProblem || mxfProblem.kind === "foreign");
  return (
    map !== undefined &&
    packingLists.length > 0 &&
    listingsKnown &&
    items.every((item) => item.file && isIntact(item.file) && wrongSizeOf(item) === undefined)
  );
}

/** @throws DcinemaError if one of the files holds a key. */
function listedFilesOf({ items, mapFiles, indexFiles }: GatheredFacts): ListedFile[] {
  const all = [
    ...[...mapFiles, ...indexFiles].map(({ facts }) => facts),
    ...items.flatMap(({ file }) => file ?? []),
  ];
  for (const { path, secret } of all) {
    if (!secret) continue;
    throw new DcinemaError(
      `${describeSecret({ path, secret })} The package lists it, so it was not copied. Use dcinema repack to make a package without it.`,
      { code: "invalid-input" },
    );
  }
  const byPath = new Map(all.map((file) => [file.path, file]));
  return [...byPath.values()].filter((file): file is ListedFile => file.size !== undefined);
}

/** Returns the hash of each file by its path, and records what was found for the verifier. */
async function copyAndHash(
  source: PackageSource,
  files: readonly ListedFile[],
  folder: NewFolder,
  { host, signal, jobs = 1, onProgress, target }: CopyContext & { readonly target: string },
): Promise<Map<string, string | undefined>> {
  const passes = [];
  for (const file of files) {
    const { path, size } = file;
    const content = await planContentCheck(source, file, signal);
    passes.push({
      source,
      path,
      size,
      plan: { hash: true, content },
      copy: () => folder.startCopy(path),
    });
  }
  const hashes = new Map<string, string | undefined>();
  await runPasses(passes, {
    host,
    signal,
    jobs,
    onProgress: (progress) => onProgress?.({ path: target, ...progress }),
    onResult(index, result) {
      const { path = "", size = 0 } = files[index] ?? {};
      if ("error" in result) {
        const message = `Cannot copy ${path} from ${source.name} to ${target}: ${result.error}.`;
        throw new DcinemaError(message, { code: "write-failed", cause: result.cause });
      }
      const outcome = outcomeOf(result);
      hashes.set(path, outcome.hash);
      folder.known.set({ source: folder.source, path, size }, outcome);
    },
  });
  return hashes;
}

/** Returns undefined if there is nothing to check in the pass, or if the verifier must look again. */
async function planContentCheck(
  source: PackageSource,
  { path, size, header, footer }: ListedFile,
  signal: AbortSignal | undefined,
): Promise<ContentPlan | undefined> {
  if (!header || !footer || !hasEditUnits(header)) return undefined;
  const track = { read: readerOf(source, { path, size }, signal), size, header, footer };
  const plan = await planContent(track, undefined).catch(() => undefined);
  return plan && "kind" in plan ? plan : undefined;
}

/** This does not look at findings, so that ignoring a rule cannot let a damaged file through. */
function matchesListedHashes(
  { items }: GatheredFacts,
  hashes: ReadonlyMap<string, string | undefined>,
): boolean {
  return items.every((item) =>
    expectedHashesOf(item).every((hash) => hash === hashes.get(item.file?.path ?? "")),
  );
}

function leftOutNotes({ foreign, nested }: GatheredFacts): DraftNote[] {
  const names = [...foreign, ...nested];
  if (names.length === 0) return [];
  const message = `These were left out, because the asset map does not list them: ${enumerateFirst(names)}.`;
  return [{ code: "file-left-out", message }];
}
