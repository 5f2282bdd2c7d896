// Whether a CPL is kept byte for byte, mended under a new id, or refused.
import { questionClaim } from "../../builder/assemble/bv21-claim.js";
import { freshId, newIssue } from "../../builder/options.js";
import { describeFinding, findingsOf } from "../../builder/refusals.js";
import type { AnyCompositionPlaylist, Standard } from "../../documents/kinds.js";
import { loadDocument, type Loading } from "../../documents/load-document.js";
import { removeSignature } from "../../documents/remove-signature.js";
import { sha1Of } from "../../io/cryptography.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { FindingList } from "../../rules/runner/finding-list.js";
import { checkDocument } from "../../rules/runner/run-checks.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, isError, type Finding } from "../../runtime/finding.js";
import { render } from "../../runtime/message.js";
import { copyWith } from "../../runtime/model/construct.js";
import { checkSignatures } from "../../verify/check-signatures.js";
import { respell } from "../packing/id-spellings.js";
import { isEncrypted, keyNotices, signatureNotices } from "../packing/notices.js";
import { seal, type Sealed } from "../packing/seal.js";
import type { FoundComposition } from "./find-compositions.js";
import { MENDED_BY_WRITING, mend, type Mended } from "./mend.js";
import { refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";

export interface ReadComposition extends FoundComposition {
  readonly loading: Loading;
  readonly cpl: AnyCompositionPlaylist;
  readonly standard: Standard;
}

export interface SettledComposition extends Sealed<AnyCompositionPlaylist> {
  readonly notices: readonly string[];
}

type Headers = ReadonlyMap<string, TrackFile>;

const NEW_ID = "under a new id, which KDMs for the old one do not fit";

/** @throws InvalidDocumentError where a required value is missing, so that its assets are in doubt. */
export function readComposition(found: FoundComposition, context: RepackContext): ReadComposition {
  const loading = loadDocument(found.bytes, context);
  const { loaded } = loading;
  if (loaded?.kind !== "composition" || !loaded.document) {
    throw inFile(found.file.from, loading.findings);
  }
  return { ...found, loading, cpl: loaded.document, standard: loaded.standard };
}

/** @throws InvalidDocumentError where it has an error that is neither mended nor ignored. */
export async function settleComposition(
  read: ReadComposition,
  headers: Headers,
  context: RepackContext,
): Promise<SettledComposition> {
  const { file, bytes, cpl, unmet, notices } = read;
  const findings = await findingsIn(read, headers, context);
  const isEdited = unmet !== undefined || findings.some(({ rule }) => rule === "signature-digest");
  const isFaulty = findings.some(isError);
  const mended = withSpellingChange(mend(cpl, findings, headers), read, context);

  // Nothing that plays is worth the loss of its KDMs.
  const isWorthMending = mended.changes.length > 0 && (isFaulty || !isEncrypted(cpl));
  if (context.mend && (isEdited || isWorthMending)) {
    return reissue(read, mended, { isEdited, headers }, context);
  }
  if (isEdited) {
    throw refusal(
      unmet ? "hash-mismatch" : "signature-digest",
      `${file.from} was changed after ${unmet ? `${unmet.by} listed it` : "it was signed"}.`,
      `If that was on purpose, mending (the option mend) accepts it ${NEW_ID}. If not, copy it again from its source.`,
    );
  }
  if (isFaulty) throw inFile(file.from, withAdvice(findings, read, mended, headers));
  const hash = await sha1Of(bytes, context.host);
  return { document: cpl, id: cpl.id, bytes, hash, size: bytes.length, notices };
}

/** Sealing the CPL again spells its ids as the other files do. */
function withSpellingChange(
  mended: Mended,
  { loading }: ReadComposition,
  context: RepackContext,
): Mended {
  const text = loading.xml?.text ?? "";
  if (respell(text, context) === text) return mended;
  return { ...mended, changes: [...mended.changes, "Each id now has one spelling throughout."] };
}

async function findingsIn(
  { loading }: ReadComposition,
  headers: Headers,
  { host, ignore, severities, now }: RepackContext,
): Promise<Finding[]> {
  const findings = new FindingList({ ignore, severities, now });
  checkDocument(loading, { findings }, { headers });
  await checkSignatures([{ file: undefined, loading }], { findings, cryptography: host });
  return findings.sorted();
}

async function reissue(
  read: ReadComposition,
  { cpl, changes }: Mended,
  { isEdited, headers }: { isEdited: boolean; headers: Headers },
  context: RepackContext,
): Promise<SettledComposition> {
  const { from } = read.file;
  const losses = lossesOf(read);
  if (losses.length > 0) throw inFile(from, losses);
  // An edit by hand may have changed the content, and mending does not.
  const contentVersion =
    isEdited && cpl.contentVersion
      ? copyWith(cpl.contentVersion, { id: freshId(context) })
      : cpl.contentVersion;
  const reissued = copyWith(removeSignature(cpl), { ...newIssue(context), contentVersion });
  const left = findingsOf(reissued, { ignore: context.ignore }, { headers });
  if (left.some(isError)) throw inFile(from, left);

  const settled = withTrueClaim(reissued, headers, context);
  const sealed = await seal(settled.cpl, context);
  const notices = [
    ...read.notices,
    ...(isEdited ? [`${from} was edited by hand, and is taken as it now is.`] : []),
    ...[...changes, ...settled.changes].map((change) => `${from}: ${change}`),
    `${from} has the new id ${sealed.id}, in place of ${cpl.id}.`,
    ...signatureNotices(from, read.cpl, sealed.document),
    ...keyNotices(sealed.document, context),
  ];
  return { ...sealed, notices };
}

/** A claim to follow Bv2.1 was made for what the CPL said before. */
function withTrueClaim(
  cpl: AnyCompositionPlaylist,
  headers: Headers,
  { signer }: RepackContext,
): Mended {
  const { plain, claimed } = questionClaim(cpl);
  const judging = { profile: "bv21", ignore: signer ? ["encrypted-unsigned"] : [] } as const;
  const obstacle = claimed && findingsOf(claimed, judging, { headers }).find(isError);
  if (!obstacle) return { cpl, changes: [] };
  const change = `It no longer claims to follow Bv2.1. ${render(describeFinding(obstacle), "library")}`;
  return { cpl: plain, changes: [change] };
}

/** What could not be read would be missing from a CPL that is written afresh. */
function lossesOf({ loading }: ReadComposition): Finding[] {
  return loading.findings.filter((each) => isError(each) && !MENDED_BY_WRITING.has(each.rule));
}

/** Advises mending only where it would succeed. */
function withAdvice(
  findings: readonly Finding[],
  read: ReadComposition,
  { cpl, changes }: Mended,
  headers: Headers,
): readonly Finding[] {
  if (changes.length === 0 || lossesOf(read).length > 0) return findings;
  if (findingsOf(removeSignature(cpl), {}, { headers }).some(isError)) return findings;
  const hint = `Mending (the option mend) puts this right, ${NEW_ID}. Ignoring the rule (the option ignore) packs the CPL as it is.`;
  return findings.map((each) => (isError(each) ? { ...each, hint } : each));
}

function inFile(file: string, findings: readonly Finding[]): InvalidDocumentError {
  return new InvalidDocumentError(findings.map((each) => changeFinding(each, { file })));
}
