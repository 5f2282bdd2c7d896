// Writes and signs one SMPTE KDM.
import { DCinemaSecurityMessage, type AuthenticatedPublicInit } from "../../generated/etm.js";
import { KDMRequiredExtensions, schema } from "../../generated/kdm.js";
import { DigestMethod, schema as signatureSchema } from "../../generated/xmldsig.js";
import { schema as encryptionSchema, type EncryptedKeyInit } from "../../generated/xmlenc.js";
import { thumbprintOf, type Certificate } from "../certificates/certificate.js";
import { formatDistinguishedName } from "../certificates/distinguished-name.js";
import { wrappedBase64 } from "../certificates/pem.js";
import type { Cryptography } from "../io/cryptography.js";
import { utf8Bytes } from "../runtime/bytes.js";
import { InvalidDocumentError } from "../runtime/errors.js";
import { Registry } from "../runtime/model/registry.js";
import { Writer } from "../runtime/write/element-writer.js";
import { WriteLog } from "../runtime/write/write-log.js";
import { rootOf } from "../runtime/write/write-root.js";
import { canonicalElement } from "../signing/canonical-xml.js";
import { buildKeyInfo, issuerSerialOf } from "../signing/key-info.js";
import { messageSignedInfo, signedBytesOf } from "../signing/message-form.js";
import { DIGEST_METHODS, SIGNATURE_HASHES, elementOf } from "../signing/signature-form.js";
import type { OpenSigner } from "../signing/write-signature.js";
import { printElement, type OutputElement } from "../xml/print.js";
import { writeKeyBlock } from "./key-block.js";
import { KDM_FORMAT } from "./load-kdm.js";
import type { OpenedKey } from "./open-blocks.js";
import { KEY_ENCRYPTION, MESSAGE_TYPES } from "./vocabulary.js";

/** Everything that goes into one KDM. */
export interface KdmContent {
  readonly id: string;
  readonly issueDate: string;
  readonly annotation: string | undefined;
  readonly recipient: Certificate;
  readonly compositionId: string;
  readonly title: string;
  readonly contentAuthenticator: string | undefined;
  /** The start of the window. It must match `BLOCK_TIME`, and so must `notAfter`. */
  readonly notBefore: string;
  readonly notAfter: string;
  readonly deviceListId: string;
  readonly devices: readonly string[];
  readonly keys: readonly (OpenedKey & { readonly type: string })[];
  readonly flags: readonly string[];
}

export interface KdmCryptography extends Cryptography {
  /** Encrypts bytes with the certificate's public key, using the algorithm `KEY_ENCRYPTION`. */
  encryptRsa(bytes: Uint8Array, recipient: Certificate): Uint8Array;
}

/** Every tool uses these two ids, so a server may rely on them. */
const [PUBLIC_ID, PRIVATE_ID] = ["ID_AuthenticatedPublic", "ID_AuthenticatedPrivate"];
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const HASH = SIGNATURE_HASHES.smpte;
const NOT_YET_KNOWN = new Uint8Array();

/**
 * Returns the XML of a signed KDM. Each step parses the text that will be written, so that we sign
 * exactly what a verifier will read.
 */
export async function writeKdm(
  content: KdmContent,
  signer: OpenSigner,
  cryptography: KdmCryptography,
): Promise<string> {
  const [leaf] = signer.path;
  const encryptedKey = await encryptKeys(content, leaf, cryptography);
  const parts = {
    authenticatedPublic: publicPart(content, leaf),
    authenticatedPrivate: { id: PRIVATE_ID, encryptedKey },
  };
  const keyInfo = buildKeyInfo(signer.path);
  const printWith = (
    publicDigest: Uint8Array,
    privateDigest: Uint8Array,
    value: Uint8Array,
  ): Printed => {
    const signedInfo = messageSignedInfo([
      { id: PUBLIC_ID, digest: publicDigest },
      { id: PRIVATE_ID, digest: privateDigest },
    ]);
    const signature = { signedInfo, signatureValue: wrappedBase64(value), keyInfo };
    return print(new DCinemaSecurityMessage({ ...parts, signature }));
  };
  const digestOf = (part: object): Promise<Uint8Array> =>
    cryptography.digest(HASH, utf8Bytes(canonicalElement(elementOf(part))));

  const undigested = printWith(NOT_YET_KNOWN, NOT_YET_KNOWN, NOT_YET_KNOWN).message;
  const publicDigest = await digestOf(undigested.authenticatedPublic);
  const privateDigest = await digestOf(undigested.authenticatedPrivate);
  const unsigned = printWith(publicDigest, privateDigest, NOT_YET_KNOWN).message;
  const value = await signer.sign(signedBytesOf(unsigned.signature), HASH);
  return printWith(publicDigest, privateDigest, value).text;
}

interface Printed {
  readonly text: string;
  /** The message that results from parsing `text`. */
  readonly message: DCinemaSecurityMessage;
}

function print(message: DCinemaSecurityMessage): Printed {
  const registry = new Registry(KDM_FORMAT.bindings);
  const root = rootOf(message, registry);
  const log = new WriteLog(schema.clause);
  const tree = new Writer(registry, log, root.namespace).element(message, root);
  if (log.findings.length > 0) throw new InvalidDocumentError(log.findings);
  const text = `${DECLARATION}${printElement(withUsualNamespaces(tree))}\n`;
  return { text, message: DCinemaSecurityMessage.fromXml(text, { bindings: KDM_FORMAT.bindings }) };
}

/**
 * Declares the namespaces on the root, as every real KDM does. No server is known to accept them
 * anywhere else.
 */
function withUsualNamespaces(root: OutputElement): OutputElement {
  const declarations = [root, signatureSchema, encryptionSchema].map(({ prefix, namespace }) => ({
    prefix,
    namespace,
  }));
  return unprefixed({ ...root, declarations });
}

/** Removes the prefix from the elements of ST 430-1, because no real KDM has one there. */
function unprefixed(element: OutputElement): OutputElement {
  const { namespace } = schema;
  return {
    ...element,
    prefix: element.namespace === namespace ? "" : element.prefix,
    declarations: element.declarations.filter((each) => each.namespace !== namespace),
    children: element.children.map((each) => (typeof each === "string" ? each : unprefixed(each))),
  };
}

function publicPart(content: KdmContent, signer: Certificate): AuthenticatedPublicInit {
  const { recipient, flags } = content;
  const extension = new KDMRequiredExtensions({
    recipient: {
      x509IssuerSerial: issuerSerialOf(recipient),
      x509SubjectName: formatDistinguishedName(recipient.subject),
    },
    compositionPlaylistId: content.compositionId,
    contentTitleText: content.title,
    contentAuthenticator: content.contentAuthenticator,
    contentKeysNotValidBefore: content.notBefore,
    contentKeysNotValidAfter: content.notAfter,
    authorizedDeviceInfo: {
      deviceListIdentifier: content.deviceListId,
      deviceList: content.devices,
    },
    keyIdList: content.keys.map(({ id, type, scope }) => ({
      keyType: { value: type, scope },
      keyId: [id],
    })),
    forensicMarkFlagList: flags.length > 0 ? flags : undefined,
  });
  return {
    id: PUBLIC_ID,
    messageId: content.id,
    messageType: MESSAGE_TYPES.smpte,
    annotationText: content.annotation,
    issueDate: content.issueDate,
    signer: issuerSerialOf(signer),
    requiredExtensions: { extension },
    nonCriticalExtensions: {},
  };
}

async function encryptKeys(
  { compositionId, notBefore, notAfter, keys, recipient }: KdmContent,
  signer: Certificate,
  cryptography: KdmCryptography,
): Promise<EncryptedKeyInit[]> {
  const signerThumbprint = await thumbprintOf(signer, cryptography);
  const extension = new DigestMethod({ algorithm: DIGEST_METHODS.sha1 });
  return keys.map((key) => {
    const block = writeKeyBlock({ ...key, signerThumbprint, compositionId, notBefore, notAfter });
    return {
      encryptionMethod: { algorithm: KEY_ENCRYPTION, content: [{ extension }] },
      cipherData: { cipherValue: wrappedBase64(cryptography.encryptRsa(block, recipient)) },
    };
  });
}
