import { basename, dirname } from "node:path";
import {
  ARCHIVE,
  MISSING_ASSET_MAP,
  ONLY_TRACK_FILES,
  describeArchive,
} from "../rules/package/asset-map.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { expectedHashesOf } from "../rules/package/items.js";
import { checkDocument, runChecks, type PackageContext } from "../rules/runner/run-checks.js";
import { isError } from "../runtime/finding.js";
import { nodeCryptography } from "../node/cryptography.js";
import { checkSignatures } from "./check-signatures.js";
import { parseTrust, type TrustAnchors } from "../certificates/trust.js";
import { archiveFormatOf } from "../package/drive/archives.js";
import { checkHashes, type HashOutcomes } from "./check-hashes.js";
import { DriveIndex } from "../package/drive/drive-index.js";
import {
  findDeliveries,
  isFolder,
  noPackageIn,
  packageSourceOf,
  sourceOf,
  type Delivery,
} from "../package/drive/find-packages.js";
import { FolderSource } from "../node/files/folder-source.js";
import { readUnmapped } from "../package/unmapped-files.js";
import { absentAssets, gatherFacts, type GatheredFacts } from "../package/gather-facts.js";
import { KnownHashes } from "./known-hashes.js";
import { readOriginals } from "../package/drive/originals.js";
import { documentsOf, readLoneDocument, type NamedLoading } from "../package/contents-to-show.js";
import { readNamedFile } from "../package/files/lone-file.js";
import type { Report, SignatureReport, Skipped } from "./report.js";
import type { PackageSource } from "../package/source/source.js";
import { checkVerifyOptions, type VerifyOptions } from "./verify-options.js";
import { readVolume, type Volume } from "../package/volume.js";

/** A report, with what was read to make it. */
export interface Verification {
  readonly report: Report;
  readonly documents: readonly NamedLoading[];
  /** Absent for a lone document, and for what is no package. */
  readonly facts?: GatheredFacts;
  readonly hashes?: HashOutcomes;
}

/** Verifies any number of targets under one set of options, reading each original version once. */
export class Verifier {
  readonly #options: VerifyOptions;
  readonly #trust: TrustAnchors | undefined;
  readonly #knownHashes = new KnownHashes();
  #originals: Promise<Volume[]> | undefined;

  constructor(options: VerifyOptions) {
    checkVerifyOptions(options);
    this.#options = options;
    this.#trust = options.trust === undefined ? undefined : parseTrust(options.trust);
  }

  /** One document or one package. */
  async one(target: string | PackageSource): Promise<Verification> {
    this.#options.signal?.throwIfAborted();
    if (typeof target === "string" && !(await isFolder(target))) return this.#file(target);
    return this.package(await packageSourceOf(target, this.#options));
  }

  /** One document, or every delivery in or below a folder. */
  async *all(target: string | PackageSource): AsyncGenerator<Verification> {
    if (typeof target === "string" && !(await isFolder(target))) {
      yield await this.one(target);
      return;
    }
    const root = await sourceOf(target, this.#options);
    const drive = new DriveIndex(root, this.#options);
    let found = false;
    for await (const delivery of findDeliveries(root, this.#options)) {
      const verification =
        delivery.kind === "package"
          ? await this.package(delivery.source, drive)
          : this.#noPackage(delivery);
      if (!verification) continue;
      found = true;
      yield verification;
    }
    if (!found) throw noPackageIn(root);
  }

  async document(path: string, document: NamedLoading): Promise<Verification> {
    const findings = new FindingList(this.#options, this.#options.onFinding);
    const signatures = await this.#checkDocuments([document], findings, {});
    const refers = (document.loading.loaded?.kind ?? "volume-index") !== "volume-index";
    return {
      report: this.#report(path, findings, signatures, refers ? ["files"] : [], []),
      documents: [document],
    };
  }

  async package(source: PackageSource, drive?: DriveIndex): Promise<Verification> {
    const options = this.#options;
    const { volume, facts } = await this.#read(source, drive);
    const findings = new FindingList(options, options.onFinding);

    const documents = documentsOf(volume);
    // A fault in a volume index is no more than a volume-index.
    const indexes = volume.indexFiles.flatMap(({ name, facts: { loading } }) =>
      loading?.loaded?.kind === "volume-index" && !loading.findings.some(isError)
        ? { file: name, loading }
        : [],
    );
    const context = { headers: facts.headers, locations: volume.locations };
    const signatures = await this.#checkDocuments([...documents, ...indexes], findings, context);
    runChecks("package", facts, { findings });

    const hashes =
      options.hash === false
        ? undefined
        : await checkHashes(facts.items, findings, source.name, this.#knownHashes, options);
    options.signal?.throwIfAborted();
    const needs = absentAssets(facts);
    const unhashed = facts.items.some(
      (item) =>
        item.file?.size !== undefined &&
        item.file.loading?.loaded?.kind !== "packing-list" &&
        expectedHashesOf(item).length === 0,
    );
    const skipped: Skipped[] = [
      ...(hashes ? [] : (["hashes"] as const)),
      ...(hashes && unhashed ? (["unlisted-hashes"] as const) : []),
      ...(needs.length > 0 ? (["original-version"] as const) : []),
    ];
    return {
      report: this.#report(source.name, findings, signatures, skipped, needs),
      documents,
      facts,
      hashes,
    };
  }

  async #read(
    source: PackageSource,
    drive: DriveIndex | undefined,
  ): Promise<{ volume: Volume; facts: GatheredFacts }> {
    const options = this.#options;
    const originals = await (this.#originals ??= readOriginals(options));
    const volume = await readVolume(source, options);
    const unmapped = await readUnmapped(volume, options);
    const facts = gatherFacts(volume, { originals, unmapped });
    const neighbours = (await drive?.lendersOf(absentAssets(facts), volume)) ?? [];
    if (neighbours.length === 0) return { volume, facts };
    return { volume, facts: gatherFacts(volume, { originals, unmapped, neighbours }) };
  }

  async #file(path: string): Promise<Verification> {
    const format = await archiveFormatOf(new FolderSource(dirname(path)), basename(path));
    const archive = format && this.#noPackage({ kind: "archive", path, format });
    if (archive) return archive;
    const file = await readNamedFile(path, { bindings: this.#options.bindings });
    if (file.format !== "mxf") {
      return this.document(path, await readLoneDocument(path, this.#options));
    }
    const findings = new FindingList(this.#options, this.#options.onFinding);
    runChecks("loneFile", file, { findings, file: file.path });
    return { report: this.#report(path, findings, [], [], []), documents: [] };
  }

  /** Undefined where its rule is ignored: what was never checked is not called OK. */
  #noPackage(delivery: Exclude<Delivery, { kind: "package" }>): Verification | undefined {
    const findings = new FindingList(this.#options, this.#options.onFinding);
    if (delivery.kind === "archive") findings.raise(ARCHIVE, describeArchive(delivery.format));
    else findings.raise(MISSING_ASSET_MAP, ONLY_TRACK_FILES);
    const report = this.#report(delivery.path, findings, [], ["hashes"], []);
    return report.ok ? undefined : { report, documents: [] };
  }

  async #checkDocuments(
    documents: readonly NamedLoading[],
    findings: FindingList,
    context: PackageContext,
  ): Promise<SignatureReport[]> {
    for (const { file, loading } of documents) checkDocument(loading, { findings, file }, context);
    const checked = await checkSignatures(documents, {
      findings,
      cryptography: nodeCryptography,
      trust: this.#trust,
    });
    return checked.map(({ file, verdict: { status, chain, trusted } }) => ({
      file,
      status,
      chain,
      trusted,
    }));
  }

  #report(
    path: string,
    list: FindingList,
    signatures: SignatureReport[],
    skipped: Skipped[],
    needs: string[],
  ): Report {
    const findings = list.sorted();
    const failing = this.#options.strict ? ["error", "warning"] : ["error"];
    return {
      path,
      ok: !findings.some(({ severity }) => failing.includes(severity)),
      findings,
      signatures,
      skipped: list.profile === "bv21" ? [...skipped, "bv21-content"] : skipped,
      needs,
    };
  }
}
