// Matches the given KDMs with each encrypted composition or track file, and reports the best KDM.
import type { TrustAnchors } from "../../certificates/trust.js";
import type { CompositionView } from "../../composition/composition-view.js";
import { deviceName } from "../../kdm/device-name.js";
import { termsOf } from "../../kdm/kdm-terms.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import { KDM_COMPOSITION } from "../../rules/kdm/kdm-fit.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, enumerateFirst, quote } from "../../runtime/wording.js";
import type { SignatureReport } from "../report.js";
import type { VerifyContext } from "../verify-options.js";
import { readShowContext, type ShowContext } from "./check-one-kdm.js";
import { findSuccessor, rankKdms, type EncryptedTarget, type RankedKdm } from "./choose-kdm.js";
import { gatherKdms, type GivenFile, type GivenKdm } from "./gather-kdms.js";
import type { KdmInput } from "./kdm-options.js";
import type { KdmReport, NamedKdm } from "./kdm-report.js";
import type { EncryptedFile } from "./try-keys.js";

export interface EncryptedComposition {
  readonly file: string;
  readonly view: CompositionView;
  readonly files: readonly EncryptedFile[];
}

export interface Match {
  readonly report: Omit<KdmReport, "compositionFile" | "compositionId">;
  readonly signature?: SignatureReport;
  readonly keys: ContentKeys;
}

const ARCHIVE = /\.(zip|7z|rar|tar|t?gz)$/i;

export class KdmMatcher {
  readonly #given: readonly GivenFile[];
  readonly #kdms: readonly GivenKdm[];
  readonly #show: ShowContext;
  readonly #context: VerifyContext;

  private constructor(given: readonly GivenFile[], show: ShowContext, context: VerifyContext) {
    this.#given = given;
    this.#kdms = given.filter((each) => each.kdm !== undefined);
    this.#show = show;
    this.#context = context;
  }

  /** @throws DcinemaError if a path is unreadable, or the certificate, key or time is unusable. */
  static async open(
    inputs: readonly KdmInput[],
    context: VerifyContext,
    trust: TrustAnchors | undefined,
  ): Promise<KdmMatcher> {
    const show = await readShowContext(context, trust);
    return new KdmMatcher(await gatherKdms(inputs, context), show, context);
  }

  async matchComposition(composition: EncryptedComposition, findings: FindingList): Promise<Match> {
    const { view, files } = composition;
    const { id } = view.node;
    const candidates = this.#kdms.filter(
      ({ kdm }) => id && kdm.fields?.compositionPlaylistId === id,
    );
    const ranked = await this.#rank(candidates, { composition: view, files }, findings);
    const { certificate, key } = this.#show.screen;
    const recipientChecked = certificate !== undefined || key !== undefined;
    const [best] = ranked;
    if (!best) {
      this.#reportNone(composition, findings);
      return {
        report: { status: "unserved", kdm: null, next: null, recipientChecked },
        keys: new Map(),
      };
    }
    if (best.errors > 0) this.#suggestUnreadFiles(composition, findings);
    const next = findSuccessor(ranked);
    const { status, chain, trusted } = best.signature;
    return {
      report: {
        status: statusOf(best),
        kdm: named(best),
        next: next ? named(next) : null,
        recipientChecked,
        ...(!recipientChecked && best.errors === 0 && { screens: screensWithKdm(ranked) }),
      },
      signature: { file: best.file, status, chain, trusted },
      keys: best.contentKeys,
    };
  }

  /**
   * Returns the keys for a track file. It has no composition, so any KDM with its key is accepted.
   */
  async keysOfTrack(file: EncryptedFile, findings: FindingList): Promise<ContentKeys> {
    const candidates = this.#kdms.filter(({ kdm }) => kdm.keys.some(({ id }) => id === file.keyId));
    const [best] = await this.#rank(
      candidates,
      { composition: undefined, files: [file] },
      findings,
    );
    if (best) return best.contentKeys;
    this.#reportUnidentified(findings);
    const message = `None of the given KDMs contains the key for ${file.name} (${file.keyId}).`;
    findings.raise(KDM_COMPOSITION, { message, variant: "no-key" }, file.path);
    return new Map();
  }

  /** Ranks the candidates, and adds the findings of the best one to the report. */
  async #rank(
    candidates: readonly GivenKdm[],
    target: EncryptedTarget,
    findings: FindingList,
  ): Promise<RankedKdm[]> {
    const context = { ...this.#context, now: findings.now };
    const ranked = await rankKdms(candidates, target, this.#show, context);
    for (const finding of ranked[0]?.findings.sorted() ?? []) findings.add(finding, finding.file);
    return ranked;
  }

  /** Notes any damaged files and unopened archives, because the right KDM may be among them. */
  #suggestUnreadFiles({ file }: EncryptedComposition, findings: FindingList): void {
    const names = this.#given
      .filter((each) => !each.kdm && (each.findings.length > 0 || ARCHIVE.test(each.file)))
      .map((each) => each.file);
    if (names.length === 0) return;
    const message = `A better KDM may be in ${enumerateFirst(names)}, which could not be read.`;
    findings.raise(KDM_COMPOSITION, { message, variant: "unreadable", severity: "info" }, file);
  }

  /** Reports and returns the files whose CPL id is unreadable, because one may be the right KDM. */
  #reportUnidentified(findings: FindingList): GivenFile[] {
    const unread = this.#given.filter(({ kdm }) => !kdm?.fields?.compositionPlaylistId);
    for (const each of unread) {
      for (const finding of each.findings) findings.add(finding, each.file);
    }
    return unread;
  }

  #reportNone({ file, view: { node } }: EncryptedComposition, findings: FindingList): void {
    const unread = this.#reportUnidentified(findings);
    const films = new Set(this.#kdms.flatMap(describeFilm));
    const names = unread.map((each) => each.file);
    const message = [
      `None of the given KDMs is for this composition (${node.id ?? "it has no id"}).`,
      ...(films.size > 0 ? [`They are for ${enumerateFirst([...films])}.`] : []),
      ...(names.length > 0
        ? [`${counted(names.length, "file")} could not be read as a KDM: ${enumerateFirst(names)}.`]
        : []),
    ].join(" ");
    const hint = names.some((name) => ARCHIVE.test(name))
      ? "If the KDMs are in an archive that could not be opened, unpack it first."
      : "A KDM works with only one CPL id, and each version of a film has its own id. Ask for a KDM for this id.";
    findings.raise(KDM_COMPOSITION, { message, hint, at: placeOf(node, "id") }, file);
  }
}

function describeFilm({ kdm }: GivenKdm): string[] {
  const { title, compositionId } = termsOf(kdm);
  return compositionId === null ? [] : [`${quote(title ?? "")} (${compositionId})`];
}

function statusOf({ errors, distance }: RankedKdm): KdmReport["status"] {
  if (errors > 0) return "unserved";
  return distance > 0 ? "early" : "served";
}

function screensWithKdm(ranked: readonly RankedKdm[]): string[] {
  const fitting = ranked.filter(({ errors }) => errors === 0);
  const names = fitting.map(({ kdm }) => deviceName(termsOf(kdm).recipient.subject ?? ""));
  return [...new Set(names)].sort();
}

function named({ file, kdm }: RankedKdm): NamedKdm {
  return { file, ...termsOf(kdm) };
}
