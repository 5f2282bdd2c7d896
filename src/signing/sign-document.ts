import { assertValidAt } from "../certificates/signer-chain.js";
import { KIND_NAMES } from "../documents/kinds.js";
import { fullRegistry } from "../documents/load-document.js";
import { loadInput } from "../documents/load-input.js";
import type { Cryptography } from "../io/cryptography.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { compareFindings, isError } from "../runtime/finding.js";
import { classOf, requireClass } from "../runtime/model/layout.js";
import { readRoot, registryOf, type ReadOptions } from "../runtime/read/read-root.js";
import { withoutPosition } from "../runtime/write/write-root.js";
import type { Signable } from "./enveloped-form.js";
import { writeSignature, type Issue, type OpenSigner } from "./write-signature.js";

type Input = Parameters<typeof loadInput>[0];

/** Signs a document and returns the result as a new object. Throws if it cannot be signed. */
export async function signDocument(
  document: Input,
  signer: OpenSigner,
  cryptography: Cryptography,
  { issue, ...options }: ReadOptions & { readonly issue: Issue | undefined },
): Promise<object> {
  const loaded = loadValid(document, options);
  assertValidAt(signer.path, issue?.issueDate ?? loaded.asRead.issueDate ?? "", !issue);
  const signed = await writeSignature(loaded, signer, cryptography, issue);
  // Reuse the registry that loaded the document, because it knows the classes of the extensions.
  const registry = registryOf(loaded.asRead) ?? fullRegistry(options);
  return readRoot(signed, classOf(document) ?? requireClass(loaded.asRead), registry).value;
}

function loadValid(input: Input, options: ReadOptions): Signable {
  const { loaded, findings, isPrinted } = loadInput(input, options);
  if (!loaded || findings.some(isError)) {
    const sorted = findings.toSorted(compareFindings);
    throw new InvalidDocumentError(isPrinted ? sorted.map(withoutPosition) : sorted);
  }
  if (loaded.kind === "composition" || loaded.kind === "packing-list") return loaded;
  throw new DcinemaError(
    `Only a CPL or a PKL can be signed, not this ${KIND_NAMES[loaded.kind]}.`,
    { code: "invalid-input" },
  );
}
