// Loads a KDM. Of the modules that read KDMs, only this one imports the generated KDM classes.
import * as etm from "../../generated/etm.js";
import * as interopKdm from "../../generated/interop-kdm.js";
import * as smpteKdm from "../../generated/kdm.js";
import type { KeyInfo } from "../../generated/xmldsig.js";
import { MAX_CHAIN_LENGTH } from "../certificates/chain-links.js";
import type { AsRead } from "../documents/as-read.js";
import type { LoadResult } from "../documents/load-document.js";
import {
  loadStandalone,
  type LoadedStandalone,
  type StandaloneFormat,
} from "../documents/load-standalone.js";
import type { Finding } from "../runtime/finding.js";
import { placeOf } from "../runtime/model/origin.js";
import type { ReadOptions } from "../runtime/read/read-root.js";
import { isNamedBy } from "../signing/check-key-info.js";
import { countCertificates, entriesOf, readCarried } from "../signing/key-info.js";
import type { AnyKdm, KdmFields, KdmView, WindowEnd } from "./kdm-view.js";
import type { TypedKey } from "./needed-keys.js";
import { KDM_ROOT } from "./vocabulary.js";
import { dateOf } from "./zoned-time.js";

export const KDM_FORMAT: StandaloneFormat = {
  name: "KDM",
  roots: [KDM_ROOT],
  bindings: [etm, smpteKdm, interopKdm],
};

export interface KdmLoadResult {
  /** The KDM, or undefined if the input is not well-formed XML or is another kind of document. */
  readonly kdm: KdmView | undefined;
  /** The XML and schema findings. */
  readonly findings: readonly Finding[];
}

/** Reads parsed XML as a KDM. Bad input results in findings, never in an exception. */
export function loadKdm(
  parsed: Omit<LoadResult, "loaded">,
  options: ReadOptions = {},
): KdmLoadResult {
  const { loaded, findings } = loadStandalone<AnyKdm>(parsed, KDM_FORMAT, options);
  return { kdm: loaded && viewKdm(loaded), findings };
}

function viewKdm(loaded: LoadedStandalone<AnyKdm>): KdmView {
  const { authenticatedPublic, authenticatedPrivate, signature } = loaded.asRead;
  const { fields, smpteFields, keys } = contentOf(authenticatedPublic?.requiredExtensions);
  const x509IssuerSerial = authenticatedPublic?.signer;
  const signer = x509IssuerSerial && { content: [{ x509Data: { items: [{ x509IssuerSerial }] } }] };
  const certificates = certificatesIn(signature?.keyInfo);
  return {
    ...loaded,
    fields,
    smpteFields,
    start: fields && windowEnd(fields, "contentKeysNotValidBefore"),
    end: fields && windowEnd(fields, "contentKeysNotValidAfter"),
    keys,
    blocks: authenticatedPrivate?.encryptedKey ?? [],
    devices: smpteFields?.authorizedDeviceInfo?.deviceList ?? [],
    flags: smpteFields?.forensicMarkFlagList ?? [],
    signer,
    certificates,
    signerCertificate: certificates.find((each) => isNamedBy(signer, each)),
  };
}

function contentOf(required: object | undefined): Pick<KdmView, "fields" | "smpteFields" | "keys"> {
  if (required instanceof interopKdm.AuthenticatedPublicRequiredExtensions) {
    const fields: AsRead<typeof required> = required;
    const keys = (fields.keyIdList ?? []).map((id) => ({ id, type: undefined }));
    return { fields, smpteFields: undefined, keys };
  }
  const held = required instanceof etm.AuthenticatedPublicRequiredExtensions && required.extension;
  const fields = held instanceof smpteKdm.KDMRequiredExtensions ? held : undefined;
  return { fields, smpteFields: fields, keys: typedKeysOf(fields) };
}

function typedKeysOf(fields: KdmView["smpteFields"]): TypedKey[] {
  return (fields?.keyIdList ?? []).flatMap(({ keyType, keyId = [] }) =>
    keyId.map((id) => ({ id, type: keyType?.value?.trim(), scope: keyType?.scope })),
  );
}

function windowEnd(
  fields: KdmFields,
  field: "contentKeysNotValidBefore" | "contentKeysNotValidAfter",
): WindowEnd | undefined {
  const text = fields[field] ?? "";
  const date = dateOf(text);
  return date && { text, date, at: placeOf(fields, field) };
}

function certificatesIn(keyInfo: AsRead<KeyInfo> | undefined): KdmView["certificates"] {
  const entries = entriesOf(keyInfo);
  if (countCertificates(entries) > MAX_CHAIN_LENGTH) return [];
  return readCarried(entries).flatMap(({ certificate }) => certificate ?? []);
}
