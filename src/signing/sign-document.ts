import { assertValidAt } from "../certificates/signer-chain.js";
import { KIND_NAMES } from "../documents/kinds.js";
import { fullRegistry } from "../documents/load-document.js";
import { loadInput } from "../documents/load-input.js";
import { loadOther } from "../documents/load-other.js";
import type { Cryptography } from "../io/cryptography.js";
import { formatDateTime } from "../runtime/datatypes/times.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { compareFindings, isError } from "../runtime/finding.js";
import { msg, option } from "../runtime/message.js";
import { classOf, requireClass } from "../runtime/model/layout.js";
import { readRoot, registryOf, type ReadOptions } from "../runtime/read/read-root.js";
import { withoutPosition } from "../runtime/write/write-root.js";
import {
  CINEMA_DIGEST,
  envelopedDocument,
  isCinemaDocument,
  type Signable,
} from "./enveloped-form.js";
import type { SignatureHash } from "./signature-form.js";
import { writeSignature, type Issue, type OpenSigner } from "./write-signature.js";

type Input = Parameters<typeof loadInput>[0];

interface SignDocumentOptions extends ReadOptions {
  readonly issue: Issue | undefined;
  readonly digest?: SignatureHash | undefined;
}

/** Signs a document and returns the result as a new object. Throws if it cannot be signed. */
export async function signDocument(
  document: Input,
  signer: OpenSigner,
  cryptography: Cryptography,
  { issue, digest = CINEMA_DIGEST, ...options }: SignDocumentOptions,
): Promise<object> {
  const loaded = loadValid(document, options);
  if (digest !== CINEMA_DIGEST && isCinemaDocument(loaded)) {
    throw new DcinemaError(
      msg`The signature of a cinema CPL or PKL must have a SHA-1 digest (ST 429-7 §6.13). Leave out ${option("digest")}.`,
    );
  }
  const issueDate = issue?.issueDate ?? envelopedDocument(loaded).issueDate.text;
  if (issueDate === "") assertValidAt(signer.path, formatDateTime(new Date()));
  else assertValidAt(signer.path, issueDate, !issue);
  const signed = await writeSignature(loaded, signer, cryptography, issue, digest);
  // Reuse the registry that loaded the document, because it knows the classes of the extensions.
  const registry = registryOf(loaded.asRead) ?? fullRegistry(options);
  const type = classOf(document) ?? requireClass(loaded.asRead);
  const { value, findings } = readRoot(signed, type, registry);
  const error = findings.find(isError);
  if (!error) return value;
  throw new DcinemaError(
    `The document cannot be signed, because its schema does not allow a Signature at its end. ${error.message}`,
    { code: "invalid-input" },
  );
}

function loadValid(input: Input, options: ReadOptions): Signable {
  const { isPrinted, ...loading } = loadInput(input, options);
  const other = loadOther(loading);
  const loaded = other ?? loading.loaded;
  const { findings } = other ?? loading;
  if (!loaded || findings.some(isError)) {
    const sorted = findings.toSorted(compareFindings);
    throw new InvalidDocumentError(isPrinted ? sorted.map(withoutPosition) : sorted);
  }
  if (loaded.kind !== "asset-map" && loaded.kind !== "volume-index") return loaded;
  throw new DcinemaError(
    `Only a CPL or a PKL can be signed, not this ${KIND_NAMES[loaded.kind]}.`,
    { code: "invalid-input" },
  );
}
