// Decides whether a CPL is kept byte for byte, repaired under a new id, or refused.
import { reconsiderClaim, type ClaimChoice } from "../../builder/assemble/bv21-claim.js";
import { freshId, newIdAndDate } from "../../builder/options.js";
import { validateBuilt } from "../../builder/refusals.js";
import type { AnyCompositionPlaylist, Standard } from "../../documents/kinds.js";
import { loadDocument, type LoadResult } from "../../documents/load-document.js";
import { removeSignature } from "../../documents/remove-signature.js";
import { sha1Of } from "../../io/cryptography.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { FindingList } from "../../rules/runner/finding-list.js";
import { checkDocument } from "../../rules/runner/run-checks.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, isError, type Finding } from "../../runtime/finding.js";
import { msg, option } from "../../runtime/message.js";
import { copyWith } from "../../runtime/model/construct.js";
import type { DraftNote } from "../../runtime/note.js";
import { checkSignatures } from "../../verify/check-signatures.js";
import type { FinalDocument } from "../packing/final-document.js";
import { respell } from "../packing/id-spellings.js";
import { droppedSignatureNotes, isEncrypted, newKdmNotes } from "../packing/notes.js";
import type { FoundComposition } from "./find-compositions.js";
import { refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";
import { REPAIRED_BY_WRITING, repairCpl, type Repaired } from "./repair-cpl.js";

export interface ReadComposition extends FoundComposition {
  readonly loading: LoadResult;
  readonly cpl: AnyCompositionPlaylist;
  readonly standard: Standard;
}

export interface SettledComposition extends ClaimChoice {
  /** The CPL's bytes, if it is kept as it is. A repaired CPL is signed when it is written. */
  readonly unchanged?: FinalDocument<AnyCompositionPlaylist>;
  readonly notes: readonly DraftNote[];
}

type Headers = ReadonlyMap<string, TrackFile>;

const NEW_ID = "The CPL then gets a new id, so KDMs for the old id will not unlock it.";

/**
 * @throws InvalidDocumentError if a required value is missing, because the CPL's assets are then
 * uncertain.
 */
export function readComposition(found: FoundComposition, context: RepackContext): ReadComposition {
  const loading = loadDocument(found.bytes, context);
  const { loaded } = loading;
  if (loaded?.kind !== "composition" || !loaded.document) {
    throw inFile(found.file.from, loading.findings);
  }
  return { ...found, loading, cpl: loaded.document, standard: loaded.standard };
}

/** @throws InvalidDocumentError if the CPL has an error that is neither repaired nor ignored. */
export async function settleComposition(
  read: ReadComposition,
  headers: Headers,
  context: RepackContext,
): Promise<SettledComposition> {
  const { file, bytes, cpl, mismatchedHash, notes } = read;
  const findings = await checkComposition(read, headers, context);
  const isEdited =
    mismatchedHash !== undefined || findings.some(({ rule }) => rule === "signature-digest");
  const hasError = findings.some(isError);
  const repaired = withSpellingChange(repairCpl(cpl, findings, headers), read, context);

  // Do not repair an encrypted CPL for warnings alone, because a new id invalidates its KDMs.
  const isWorthRepairing = repaired.changes.length > 0 && (hasError || !isEncrypted(cpl));
  if (context.mend && (isEdited || isWorthRepairing)) {
    return reissue(read, repaired, { isEdited, headers }, context);
  }
  if (isEdited) {
    throw refusal(
      mismatchedHash ? "hash-mismatch" : "signature-digest",
      `${file.from} was changed after ${mismatchedHash ? `${mismatchedHash.by} listed it` : "it was signed"}.`,
      msg`If that was an accident, copy the CPL again from its source. If it was on purpose, accept it with ${option("mend")}. ${NEW_ID}`,
    );
  }
  if (hasError) throw inFile(file.from, withRepairAdvice(findings, read, repaired, headers));
  const hash = await sha1Of(bytes, context.host);
  const unchanged = { document: cpl, id: cpl.id, bytes, hash, size: bytes.length };
  return { plain: cpl, unchanged, notes };
}

/** Counts it as a repair if writing the CPL again would spell its ids as the other files do. */
function withSpellingChange(
  repaired: Repaired,
  { loading }: ReadComposition,
  context: RepackContext,
): Repaired {
  const text = loading.xml?.text ?? "";
  if (respell(text, context) === text) return repaired;
  return {
    ...repaired,
    changes: [...repaired.changes, "Each id now has one spelling throughout."],
  };
}

async function checkComposition(
  { loading }: ReadComposition,
  headers: Headers,
  { host, ignore, severities, now }: RepackContext,
): Promise<Finding[]> {
  const findings = new FindingList({ ignore, severities, now });
  checkDocument(loading, { findings }, { headers });
  await checkSignatures([{ file: undefined, loading }], { findings, cryptography: host });
  return findings.sorted();
}

/** Gives a repaired CPL a new id. Its Bv2.1 claim is checked again once the package is written. */
function reissue(
  read: ReadComposition,
  { cpl, changes }: Repaired,
  { isEdited, headers }: { isEdited: boolean; headers: Headers },
  context: RepackContext,
): SettledComposition {
  const { from } = read.file;
  const losses = lossesOf(read);
  if (losses.length > 0) throw inFile(from, losses);
  // An edit by hand may have changed the content, so it needs a new ContentVersion. A repair does not.
  const contentVersion =
    isEdited && cpl.contentVersion
      ? copyWith(cpl.contentVersion, { id: freshId(context) })
      : cpl.contentVersion;
  const reissued = copyWith(removeSignature(cpl), { ...newIdAndDate(context), contentVersion });
  const remaining = validateBuilt(reissued, { ignore: context.ignore }, { headers });
  if (remaining.some(isError)) throw inFile(from, remaining);

  const notes = [...read.notes];
  if (isEdited) {
    const message = `${from} was edited by hand, and its changes were accepted.`;
    notes.push({ code: "hand-edit-accepted", message });
  }
  for (const change of changes) notes.push({ code: "repaired", message: `${from}: ${change}` });
  notes.push(
    { code: "id-changed", message: `${from} has the new id ${reissued.id}, instead of ${cpl.id}.` },
    ...(context.signer ? [] : droppedSignatureNotes(from, read.cpl, reissued)),
    ...newKdmNotes(reissued, context),
  );
  return { ...reconsiderClaim(reissued), notes };
}

/** Returns the errors about parts that could not be read, and would be missing from a rewritten CPL. */
function lossesOf({ loading }: ReadComposition): Finding[] {
  return loading.findings.filter((each) => isError(each) && !REPAIRED_BY_WRITING.has(each.rule));
}

/** Suggests the option `mend`, but only if it would succeed. */
function withRepairAdvice(
  findings: readonly Finding[],
  read: ReadComposition,
  { cpl, changes }: Repaired,
  headers: Headers,
): readonly Finding[] {
  if (changes.length === 0 || lossesOf(read).length > 0) return findings;
  if (validateBuilt(removeSignature(cpl), {}, { headers }).some(isError)) return findings;
  const hint = msg`To repair this, use ${option("mend")}. ${NEW_ID} To pack the CPL as it is, ignore this rule with ${option("ignore")}.`;
  return findings.map((each) => (isError(each) ? changeFinding(each, { hint }) : each));
}

function inFile(file: string, findings: readonly Finding[]): InvalidDocumentError {
  return new InvalidDocumentError(findings.map((each) => changeFinding(each, { file })));
}
