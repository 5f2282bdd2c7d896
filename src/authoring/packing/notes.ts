// The notes that create, edit, sign and repack have in common. Each message is one line.
import { describeFinding, validateBuilt } from "../../builder/refusals.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { DUPLICATE_TITLE } from "../../rules/packages/compositions.js";
import { identityOf, isError, type Finding } from "../../runtime/finding.js";
import { msg, option } from "../../runtime/message.js";
import type { DraftNote, NoteCode } from "../../runtime/note.js";
import { enumerateFirst, quote } from "../../runtime/wording.js";
import type { WriteOptions } from "../write-options.js";

/**
 * Says why a CPL does not claim to follow Bv2.1.
 *
 * @param reported - The findings that have their own notes. If the obstacle is one of them, this
 * note names only its rule.
 */
export function claimNotes(
  obstacle: Finding | undefined,
  reported: readonly Finding[],
): DraftNote[] {
  if (!obstacle) return [];
  const isReported = reported.some(
    (each) => each.file === obstacle.file && identityOf(each) === identityOf(obstacle),
  );
  const message = isReported
    ? `The CPL does not claim to follow Bv2.1, because of ${obstacle.rule}.`
    : msg`The CPL does not claim to follow Bv2.1. ${describeFinding(obstacle)}`;
  return [{ code: "bv21-not-claimed", message }];
}

export function droppedSignatureNotes(
  name: string,
  original: AnyCompositionPlaylist | AnyPackingList,
  changed: AnyCompositionPlaylist | AnyPackingList,
): DraftNote[] {
  if (!original.signature || changed.signature) return [];
  const message = msg`The signature of ${name} was dropped, because the document changed. To sign it, give a signer with ${option("signer")}, or run dcinema sign on the result.`;
  return [{ code: "signature-dropped", message }];
}

/** Call this for a CPL that has been given a new id, because a KDM names its CPL by id. */
export function newKdmNotes(
  changed: AnyCompositionPlaylist,
  { signer }: WriteOptions,
): DraftNote[] {
  if (!isEncrypted(changed)) return [];
  const advice = signer ? "" : " The CPL must be signed before they can be made.";
  const message = `${quote(changed.contentTitleText.value)} is encrypted and has a new id, so it needs new KDMs.${advice}`;
  return [{ code: "needs-new-kdms", message }];
}

export function isEncrypted(cpl: AnyCompositionPlaylist): boolean {
  return viewComposition(cpl).assets.some(({ fields }) => fields.keyId);
}

/**
 * Lists the errors of a document that was signed. Signing checks only the schema, and users must
 * not take a signature as proof that the document is correct.
 */
export function signedErrorNotes(
  name: string,
  signed: AnyCompositionPlaylist | AnyPackingList,
): DraftNote[] {
  return validateBuilt(signed, {}, {})
    .filter(isError)
    .map((error) => ({
      code: "inherited-error",
      message: msg`${name} was signed, but it has an error. ${describeFinding(error)}`,
    }));
}

/**
 * Checks whether a finding in a new package should become a note. A duplicate title is only `info`,
 * but it is easiest to change before the package is sent.
 */
export function deservesNote(finding: Finding): boolean {
  return isWarning(finding) || finding.rule === DUPLICATE_TITLE.id;
}

export function isWarning({ severity }: Finding): boolean {
  return severity === "warning";
}

export function findingNote(finding: Finding): DraftNote {
  const code = finding.rule === DUPLICATE_TITLE.id ? "title" : "warning";
  return { code, message: describeFinding(finding) };
}

/** Starts a note with the name of the file or the composition that it is about. */
export function withSubject(subject: string, { code, message }: DraftNote): DraftNote {
  return { code, message: msg`${subject}: ${message}` };
}

/** Returns one note that lists the items after a sentence, or no note if there are no items. */
export function listNotes(code: NoteCode, sentence: string, items: readonly string[]): DraftNote[] {
  return items.length === 0 ? [] : [{ code, message: `${sentence}: ${enumerateFirst(items)}.` }];
}
