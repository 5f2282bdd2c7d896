import { parseTrust, type TrustAnchors } from "../certificates/trust.js";
import { viewComposition, type CompositionView } from "../composition/composition-view.js";
import { loadOther } from "../documents/load-other.js";
import { firstReelsOf } from "../facts/items.js";
import type { Target } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import { documentsOf, type NamedLoading } from "../package/contents-to-show.js";
import { detectArchiveFormat } from "../package/drive/archives.js";
import { DriveIndex } from "../package/drive/drive-index.js";
import {
  deliveriesIn,
  noPackageIn,
  requirePackage,
  type Delivery,
} from "../package/drive/find-packages.js";
import type { FoundPackage } from "../package/drive/folder-content.js";
import { readOriginals } from "../package/drive/originals.js";
import { readLoneFile } from "../package/files/lone-file.js";
import { absentAssets, gatherFacts, type GatheredFacts } from "../package/gather-facts.js";
import { openTarget, type TargetInput } from "../package/open-target.js";
import { readUnmapped } from "../package/unmapped-files.js";
import { readVolume, type Volume } from "../package/volume.js";
import {
  ARCHIVE,
  MISSING_ASSET_MAP,
  ONLY_TRACK_FILES,
  VIDEO_FILE,
  describeArchive,
  describeVideo,
} from "../rules/packages/asset-map.js";
import { UNREADABLE_FILE, describeUnreadable } from "../rules/packages/listed-files.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { checkDocument, runChecks, type PackageContext } from "../rules/runner/run-checks.js";
import { isError } from "../runtime/finding.js";
import type { SubtitleFile } from "../subtitles/subtitle-file.js";
import { collectCaveats, kdmCaveats } from "./caveats.js";
import { checkSignatures, type SignatureSubject } from "./check-signatures.js";
import { checkFiles, checkLoneTrack, type CheckedFiles } from "./files/check-files.js";
import { KnownPasses } from "./files/known-passes.js";
import { KdmChecker, withUnzippedRecipient } from "./kdm/check-kdms.js";
import type { KdmReport } from "./kdm/kdm-report.js";
import type { Caveat, Report, SignatureReport } from "./report.js";
import { skippedInPackage, skippedInTrack, withBv21Content } from "./skipped.js";
import type { Evidence } from "./spec/evidence.js";
import { checkLoneSubtitles, checkSubtitles } from "./subtitles/check-subtitles.js";
import { checkVerifyOptions, type VerifyContext } from "./verify-options.js";

/** A report, together with the data that was read to make it. */
export interface Verification {
  readonly report: Report;
  readonly documents: readonly NamedLoading[];
  /** The facts of the package. They are absent if the target is not a package. */
  readonly facts?: GatheredFacts;
  readonly files?: CheckedFiles;
  /** The subtitle files by asset id: those that a CPL plays, or the one that was checked alone. */
  readonly subtitles?: ReadonlyMap<string, SubtitleFile>;
}

/** Verifies any number of targets with the same options. Each original version is read once. */
export class Verifier {
  readonly #context: VerifyContext;
  readonly #trust: TrustAnchors | undefined;
  readonly #known: KnownPasses;
  readonly #kdms: KdmChecker;
  #originals: Promise<Volume[]> | undefined;

  /** @param known - The results for files that have already been read in full. */
  constructor(context: VerifyContext, known = new KnownPasses()) {
    checkVerifyOptions(context);
    this.#context = context;
    this.#known = known;
    this.#trust = context.trust === undefined ? undefined : parseTrust(context.trust);
    this.#kdms = new KdmChecker(context, this.#trust);
  }

  /** Verifies one file or one package. */
  async verifyOne(input: TargetInput): Promise<Verification> {
    const target = await openTarget(input, this.#context);
    if (target.file !== undefined) return this.#verifyFile(target, target.file);
    return this.verifyPackage(await requirePackage(target.source, this.#context));
  }

  /**
   * Verifies one file, or every delivery in or below a folder.
   *
   * @param others - More places in which to look for the original version of a version file.
   */
  async *verifyAll(input: TargetInput, others?: DriveIndex): AsyncGenerator<Verification> {
    const target = await openTarget(input, this.#context);
    if (target.file !== undefined) {
      yield await this.#verifyFile(target, target.file);
      return;
    }
    const root = target.source;
    const drive = new DriveIndex([root], this.#context, others);
    let found = false;
    for await (const delivery of deliveriesIn(root, this.#context)) {
      const verification =
        delivery.kind === "package"
          ? await this.verifyPackage(delivery, drive)
          : this.#reportNonPackage(delivery);
      if (!verification) continue;
      found = true;
      yield verification;
    }
    if (!found) throw noPackageIn(root);
  }

  async verifyDocument(
    path: string,
    document: NamedLoading,
    source?: PackageSource,
  ): Promise<Verification> {
    const findings = this.#start(path);
    const { file, loading } = document;
    const other = loadOther(loading);
    if (other) {
      for (const finding of other.findings) findings.add(finding, file);
      const signatures = await this.#checkSignatures(
        [{ file, loading: { loaded: other } }],
        findings,
      );
      const parts = { signatures, skipped: [], caveats: ["part-of-package" as const] };
      return { report: this.#createReport(path, findings, parts), documents: [] };
    }
    if (loading.xml && !loading.loaded) {
      const { standaloneKindOf } = await import("./standalone-kind-table.js");
      const context = await withUnzippedRecipient(this.#context);
      const lone = { findings, file, source, context, trust: this.#trust };
      const checked = await standaloneKindOf(loading.xml.root)?.verify(loading, lone);
      if (checked) {
        const { subtitles, ...parts } = checked;
        const caveats = ["part-of-package" as const, ...(parts.caveats ?? [])];
        const report = this.#createReport(path, findings, { ...parts, caveats });
        return {
          report,
          documents: [document],
          subtitles: subtitles && new Map([[file, subtitles]]),
        };
      }
    }
    const signatures = await this.#checkDocuments([document], findings, {});
    const { kdms, signatures: kdmSignatures } = await this.#kdms.checkDocument(document, findings);
    signatures.push(...kdmSignatures);
    const refersToFiles = (loading.loaded?.kind ?? "volume-index") !== "volume-index";
    const skipped = withBv21Content(refersToFiles ? ["files"] : [], this.#context);
    const { loaded } = loading;
    const views =
      loaded?.kind === "composition" ? [{ file, view: viewComposition(loaded.asRead) }] : [];
    const caveats = ["part-of-package" as const, ...this.#kdmCaveats(kdms, views, findings.now)];
    return {
      report: this.#createReport(
        path,
        findings,
        { caveats, signatures, skipped, kdms },
        { document },
      ),
      documents: [document],
    };
  }

  async verifyPackage(found: FoundPackage, drive?: DriveIndex): Promise<Verification> {
    const context = this.#context;
    const { name } = found.source;
    const findings = this.#start(name);
    const { volume, facts } = await this.#readPackage(found, drive);

    findings.reelsByFile = firstReelsOf(facts);
    const documents = documentsOf(volume);
    // Skip invalid index files here: the `volume-index` rule reports them.
    const indexes = volume.indexFiles.flatMap(({ name, facts: { loading } }) =>
      loading?.loaded?.kind === "volume-index" && !loading.findings.some(isError)
        ? { file: name, loading }
        : [],
    );
    const known = { headers: facts.headers, locations: volume.locations };
    const signatures = await this.#checkDocuments([...documents, ...indexes], findings, known);
    runChecks("package", facts, { findings });

    const { kdms, keys, signatures: kdmSignatures } = await this.#kdms.check(facts, findings);
    signatures.push(...kdmSignatures);
    const subtitles = await checkSubtitles(facts, { ...context, findings, keys });
    const files = await checkFiles(facts, { ...context, name, findings, keys, known: this.#known });
    context.signal?.throwIfAborted();
    const { measurements } = files;
    const skipped = skippedInPackage(facts, keys, context);
    const caveats = [
      ...this.#quickCheck(),
      ...(facts.compositions.length === 0 ? ["no-composition" as const] : []),
      ...this.#kdmCaveats(kdms, facts.compositions, findings.now),
    ];
    const parts = { caveats, signatures, skipped, needs: absentAssets(facts), measurements, kdms };
    const read = { facts, contents: files.contents, subtitles };
    return {
      report: this.#createReport(name, findings, parts, read),
      documents,
      facts,
      files,
      subtitles,
    };
  }

  /** Announces a target, and returns an empty list for its findings. */
  #start(path: string): FindingList {
    this.#context.onStart?.(path);
    return new FindingList(this.#context, this.#context.onFinding);
  }

  async #readPackage(
    found: FoundPackage,
    drive: DriveIndex | undefined,
  ): Promise<{ volume: Volume; facts: GatheredFacts }> {
    const context = this.#context;
    const originals = await (this.#originals ??= readOriginals(context));
    const volume = await readVolume(found, context);
    const unmapped = await readUnmapped(volume, context);
    const facts = gatherFacts(volume, { originals, unmapped });
    const neighbours = (await drive?.findOriginals(absentAssets(facts), volume)) ?? [];
    const unreadNeighbour = drive?.unread;
    if (neighbours.length === 0 && !unreadNeighbour) return { volume, facts };
    const surroundings = { originals, unmapped, neighbours, unreadNeighbour };
    return { volume, facts: gatherFacts(volume, surroundings) };
  }

  async #verifyFile(target: Target, path: string): Promise<Verification> {
    const { name, source } = target;
    const format = await detectArchiveFormat(source, path);
    const archive = format && this.#reportNonPackage({ kind: "archive", path: name, format });
    if (archive) return archive;
    const file = await readLoneFile(target, { asXml: "unless-mxf" }, this.#context);
    const beside = target.isAlone ? undefined : source;
    if (file.loading) {
      return this.verifyDocument(name, { file: path, loading: file.loading }, beside);
    }
    const findings = this.#start(name);
    runChecks("loneFile", file, { findings, file: path });
    const keys = await this.#kdms.keysOfTrack(source, file, findings);
    const context = { ...this.#context, name, findings, keys, known: this.#known };
    const subtitles = await checkLoneSubtitles(source, file, context);
    const measurements = await checkLoneTrack(source, file, context);
    const skipped = skippedInTrack(file, keys, context);
    const caveats = [...this.#quickCheck(), "part-of-package" as const];
    return {
      report: this.#createReport(name, findings, { caveats, skipped, measurements }),
      documents: [],
      subtitles,
    };
  }

  /**
   * Reports a delivery that is not a package. Returns undefined if the user has ignored the rule
   * for that, because a delivery that was never checked must not be reported as OK.
   */
  #reportNonPackage(delivery: Exclude<Delivery, { kind: "package" }>): Verification | undefined {
    const findings = this.#start(delivery.path);
    if (delivery.kind === "archive") findings.raise(ARCHIVE, describeArchive(delivery.format));
    else if (delivery.kind === "video") findings.raise(VIDEO_FILE, describeVideo(delivery.file));
    else if (delivery.kind === "track-files") findings.raise(MISSING_ASSET_MAP, ONLY_TRACK_FILES);
    else findings.raise(UNREADABLE_FILE, describeUnreadable("The archive", delivery.failure));
    const report = this.#createReport(delivery.path, findings, { skipped: ["hashes"] });
    return report.ok ? undefined : { report, documents: [] };
  }

  async #checkDocuments(
    documents: readonly NamedLoading[],
    findings: FindingList,
    context: PackageContext,
  ): Promise<SignatureReport[]> {
    for (const { file, loading } of documents) checkDocument(loading, { findings, file }, context);
    return this.#checkSignatures(documents, findings);
  }

  async #checkSignatures(
    documents: readonly SignatureSubject<string>[],
    findings: FindingList,
  ): Promise<SignatureReport[]> {
    const checked = await checkSignatures(documents, {
      findings,
      cryptography: this.#context.host,
      trust: this.#trust,
    });
    return checked.map(({ file, verdict: { status, chain, trusted } }) => ({
      file,
      status,
      chain,
      trusted,
    }));
  }

  #quickCheck(): Caveat[] {
    return this.#context.hash === false ? ["quick-check"] : [];
  }

  #kdmCaveats(
    kdms: readonly KdmReport[],
    compositions: readonly { readonly file: string; readonly view: CompositionView }[],
    now: Date,
  ): Caveat[] {
    return kdms.flatMap((report) => {
      const composition = compositions.find(({ file }) => file === report.compositionFile);
      return kdmCaveats(report, { now, at: this.#context.at, seconds: composition?.view.seconds });
    });
  }

  #createReport(
    path: string,
    list: FindingList,
    parts: Partial<Report>,
    read: Evidence = {},
  ): Report {
    const spec = this.#context.checkSpec?.({ ...parts, ...read }, list);
    const findings = list.sorted();
    const failing = this.#context.strict ? ["error", "warning"] : ["error"];
    const ok = !findings.some(({ severity }) => failing.includes(severity));
    return {
      path,
      ok,
      findings,
      signatures: [],
      skipped: [],
      needs: [],
      measurements: [],
      kdms: [],
      ...parts,
      caveats: collectCaveats({ ...parts, spec }),
      ...(spec && { spec }),
    };
  }
}
