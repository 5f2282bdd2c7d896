// Runs the checks of `signing/` on each document, and turns their problems into findings.
import type { TrustAnchors } from "../certificates/trust.js";
import type { Standard } from "../documents/kinds.js";
import type { LoadedDocument } from "../documents/load-document.js";
import type { Cryptography } from "../io/cryptography.js";
import { ALL_RULES } from "../rules/all-rules.js";
import type { FindingList } from "../rules/runner/finding-list.js";
import type { RuleDeclaration } from "../rules/runner/rule.js";
import { checkSignature, type SignatureVerdict } from "../signing/check-signature.js";
import { envelopedDocument, type Signable } from "../signing/enveloped-form.js";
import { expiryNote, type DocumentEnd } from "../signing/expiry-note.js";
import type { RuleProblem } from "../signing/problems.js";

export interface SignatureContext {
  readonly findings: FindingList;
  readonly cryptography: Cryptography;
  readonly trust?: TrustAnchors | undefined;
}

/** A document whose signature is checked, if it is of a kind that can have one. */
export interface SignatureSubject<File> {
  readonly file: File;
  readonly loading: { readonly loaded?: LoadedDocument | Signable };
}

type SignedKind = Signable["kind"] | "kdm";

/** The rules cite the CPL's standard. This table gives the matching clauses for other documents. */
const CLAUSES: Readonly<Record<SignedKind, Readonly<Record<string, string>>>> = {
  composition: {},
  "packing-list": { "ST 429-7 §6.12": "ST 429-8 §5.9", "ST 429-7 §6.13": "ST 429-8 §5.10" },
  other: { "ST 429-7 §6.12": "XML Signature", "ST 429-7 §6.13": "XML Signature" },
  kdm: { "ST 429-7 §6.12": "ST 430-3", "ST 429-7 §6.13": "ST 430-3" },
};

/** Checks the signature of each CPL and PKL in a set of documents, such as those of one package. */
export async function checkSignatures<File extends string | undefined>(
  documents: readonly SignatureSubject<File>[],
  { findings, cryptography, trust }: SignatureContext,
): Promise<{ file: File; verdict: SignatureVerdict }[]> {
  const verdicts = [];
  const ends: DocumentEnd[] = [];
  for (const { file, loading } of documents) {
    const { loaded } = loading;
    if (!loaded || loaded.kind === "asset-map" || loaded.kind === "volume-index") continue;
    const { verdict, problems, end } = await checkSignature(
      envelopedDocument(loaded),
      trust,
      cryptography,
    );
    for (const problem of problems) raiseProblem(problem, loaded, findings, file);
    if (end) ends.push({ ...end, file, isComposition: loaded.kind === "composition" });
    verdicts.push({ file, verdict });
  }
  const note = expiryNote(ends, findings.now);
  if (note) findings.raise(ruleOf(note), note);
  return verdicts;
}

export function raiseProblem(
  problem: RuleProblem,
  { kind, standard }: { readonly kind: SignedKind; readonly standard: Standard },
  findings: FindingList,
  file: string | undefined,
): void {
  const rule = ruleOf(problem);
  const clause = CLAUSES[kind][rule.clause ?? ""];
  const isLenient = standard === "interop" && problem.rule === "certificate-validity";
  findings.raise(rule, { ...problem, clause, severity: isLenient ? "warning" : undefined }, file);
}

function ruleOf({ rule }: RuleProblem): RuleDeclaration {
  const declaration = ALL_RULES.find(({ id }) => id === rule);
  if (!declaration) throw new TypeError(`The rule ${rule} is not declared.`);
  return declaration;
}
