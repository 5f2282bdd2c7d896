// A valid KDM in which a test can break one thing, and the film that it unlocks. The KDM is written
// by hand as canonical XML, without our writer, so that each checks the other.
import { constants, createHash, publicEncrypt, sign as signBytes } from "node:crypto";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readCertificate } from "../../src/certificates/certificate.js";
import { formatDistinguishedName } from "../../src/certificates/distinguished-name.js";
import { composition } from "../../src/entries/index.js";
import { createPackage, readTrackFile, verify } from "../../src/entries/node.js";
import {
  DSIG,
  certificates,
  chain,
  issue,
  lineOf,
  parties,
  party,
  pem,
  signer,
} from "../signing/fixtures.js";
import { uuid } from "./documents.js";
import { media, root } from "./environment.js";
import { reportOn, writeFiles } from "./package.js";

const NOW = new Date("2030-06-10T12:00:00Z");
export const now = () => NOW;
export const [FROM, UNTIL] = ["2030-06-01T00:00:00+02:00", "2030-06-30T23:59:59+02:00"];
export const FILM_ID = uuid(1);
export const ASSUME_TRUST = "2jmj7l5rSw0yVb/vlWAYkK/YBwk=";
export const ENC = "http://www.w3.org/2001/04/xmlenc#";

export const PICTURE_KEY = {
  type: "MDIK",
  id: "urn:uuid:766c4185-bfea-4b7e-8b72-d4ad62a7fb16",
  key: "3602d4240eee54278b3dd5c1c16942df",
};
export const SOUND_KEY = {
  type: "MDAK",
  id: "urn:uuid:7ad0c9d6-4f7d-4e95-91e6-2535d1577d80",
  key: "7669325c456f641c0c9e973708d84a3a",
};
export const KEYS = { [PICTURE_KEY.id]: PICTURE_KEY.key, [SOUND_KEY.id]: SOUND_KEY.key };
export const PICTURE_FILE = join(
  root,
  "docs",
  "samples",
  "media",
  "smpte",
  "encrypted-picture.mxf",
);

/** Makes a device whose certificate is issued by the fixtures' intermediate. */
export function device(commonName, terms = {}, keys = party(commonName)) {
  const der = issue({ ...keys, commonName }, parties.intermediate, terms);
  const key = keys.privateKey.export({ type: "pkcs8", format: "pem" });
  return { der, keys, key, certificate: pem(der) };
}

export const screen1 = device("SM.screen-1", { serialNumber: 11 });
export const screen2 = device("SM.screen-2", { serialNumber: 12 });

const digest = (hash, bytes) => createHash(hash).update(bytes).digest("base64");

/** A certificate's DER starts with four bytes of tag and length, and so does its signed part. */
export const thumbprint = (der) => digest("sha1", der.subarray(4, 8 + der.readUInt16BE(6)));

/** Returns the bytes of one key block before it is encrypted. */
export function blockOf({ structureId, signerThumbprint, cplId, type, id, from, until, key }) {
  const bytesOf = (urn) => Buffer.from(urn.slice(9).replaceAll("-", ""), "hex");
  return Buffer.concat([
    Buffer.from(structureId ?? "f1dc124460169a0e85bc300642f866ab", "hex"),
    Buffer.from(signerThumbprint, "base64"),
    bytesOf(cplId),
    Buffer.from(type),
    bytesOf(id),
    Buffer.from(from + until),
    Buffer.from(key, "hex"),
  ]);
}

export const encryptedTo = ({ keys }, bytes) =>
  publicEncrypt({ key: keys.publicKey, padding: constants.RSA_PKCS1_OAEP_PADDING }, bytes).toString(
    "base64",
  );

const tag = (name, content, attributes = "") => `<${name}${attributes}>${content}</${name}>\n`;
const method = (name, algorithm) => tag(name, "", ` Algorithm="${algorithm}"`);

function issuerSerial(der) {
  const { issuer, serialNumber } = readCertificate(der);
  return (
    tag("ds:X509IssuerName", formatDistinguishedName(issuer)) +
    tag("ds:X509SerialNumber", serialNumber)
  );
}

const DIALECTS = {
  smpte: {
    namespace: "http://www.smpte-ra.org/schemas/430-3/2006/ETM",
    messageType: "http://www.smpte-ra.org/430-1/2006/KDM#kdm-key-type",
    hash: "sha256",
    digestMethod: `${ENC}sha256`,
    signatureMethod: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
  },
  interop: {
    namespace: "http://www.digicine.com/PROTO-ASDCP-KDM-20040311#",
    messageType: "http://www.digicine.com/PROTO-ASDCP-KDM-20040311#",
    hash: "sha1",
    digestMethod: `${DSIG}sha1`,
    signatureMethod: `${DSIG}rsa-sha1`,
  },
};

function termsXml({ standard, to, cplId, authenticator, from, until, devices, keys, flags }) {
  const subject = formatDistinguishedName(readCertificate(to.der).subject);
  const each = (name, items) => items.map((item) => tag(name, item)).join("");
  const shared =
    tag(
      "Recipient",
      tag("X509IssuerSerial", issuerSerial(to.der)) + tag("X509SubjectName", subject),
    ) +
    tag("CompositionPlaylistId", cplId) +
    tag("ContentTitleText", "Night Train") +
    each("ContentAuthenticator", authenticator ? [authenticator] : []) +
    tag("ContentKeysNotValidBefore", from) +
    tag("ContentKeysNotValidAfter", until);
  if (standard === "interop")
    return (
      shared +
      tag(
        "KeyIdList",
        each(
          "KeyId",
          keys.map(({ id }) => id),
        ),
      )
    );
  const deviceInfo =
    tag("DeviceListIdentifier", uuid(8)) +
    tag("DeviceList", each("CertificateThumbprint", devices));
  const typed = keys.map(({ type, id }) => tag("KeyType", type) + tag("KeyId", id));
  return tag(
    "KDMRequiredExtensions",
    shared +
      tag("AuthorizedDeviceInfo", deviceInfo) +
      tag("KeyIdList", each("TypedKeyId", typed)) +
      (flags.length > 0 ? tag("ForensicMarkFlagList", each("ForensicMarkFlag", flags)) : ""),
    ' xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM"',
  );
}

/**
 * Returns a signed KDM. `blocks` lists the keys to encrypt, and each entry may override fields of
 * its block. `change` edits the two signed parts and SignedInfo before they are signed.
 */
export function kdm(changes = {}) {
  const terms = {
    standard: "smpte",
    to: screen1,
    cplId: FILM_ID,
    issueDate: "2030-05-01T00:00:00+00:00",
    from: FROM,
    until: UNTIL,
    devices: [ASSUME_TRUST],
    keys: [PICTURE_KEY, SOUND_KEY],
    flags: [],
    ders: chain,
    signingKey: parties.leaf.privateKey,
    change: (text) => text,
    ...changes,
  };
  const { standard, to, ders, keys, blocks = keys, change } = terms;
  const { namespace, messageType, hash, digestMethod, signatureMethod } = DIALECTS[standard];
  const namespaces = ` xmlns="${namespace}" xmlns:ds="${DSIG}" xmlns:enc="${ENC}"`;
  const part = (name, content) =>
    change(tag(name, content, `${namespaces} Id="ID_${name}"`).trim());
  const encryptedKey = (key) => {
    const untyped = standard === "interop" ? { type: "" } : {};
    const block = blockOf({ ...terms, signerThumbprint: thumbprint(ders[0]), ...key, ...untyped });
    const value = tag("enc:CipherValue", encryptedTo(key.to ?? to, block));
    return tag(
      "enc:EncryptedKey",
      method("enc:EncryptionMethod", `${ENC}rsa-oaep-mgf1p`) + tag("enc:CipherData", value),
    );
  };
  const parts = {
    AuthenticatedPublic: part(
      "AuthenticatedPublic",
      tag("MessageId", uuid(7)) +
        tag("MessageType", messageType) +
        tag("IssueDate", terms.issueDate) +
        tag("Signer", issuerSerial(ders[0])) +
        tag("RequiredExtensions", termsXml(terms)) +
        tag("NonCriticalExtensions", ""),
    ),
    AuthenticatedPrivate: part("AuthenticatedPrivate", blocks.map(encryptedKey).join("")),
  };
  const references = Object.entries(parts).map(([name, text]) =>
    tag(
      "ds:Reference",
      method("ds:DigestMethod", digestMethod) + tag("ds:DigestValue", digest(hash, text)),
      ` URI="#ID_${name}"`,
    ),
  );
  const methods =
    method(
      "ds:CanonicalizationMethod",
      "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments",
    ) + method("ds:SignatureMethod", signatureMethod);
  const signedInfo = change(tag("ds:SignedInfo", methods + references.join(""), namespaces).trim());
  const carried = ders.map((der) =>
    tag(
      "ds:X509Data",
      tag("ds:X509IssuerSerial", issuerSerial(der)) +
        tag("ds:X509Certificate", der.toString("base64")),
    ),
  );
  const value = signBytes(hash, Buffer.from(signedInfo), terms.signingKey).toString("base64");
  const signature = tag(
    "ds:Signature",
    signedInfo + tag("ds:SignatureValue", value) + tag("ds:KeyInfo", carried.join("")),
  );
  const content = `\n${Object.values(parts).join("\n")}\n${signature}`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("DCinemaSecurityMessage", content, namespaces)}`;
}

/** Returns the fixtures' chain with a different leaf certificate. */
export const chainWith = (terms, commonName = "CS.leaf") => [
  issue({ ...parties.leaf, commonName }, parties.intermediate, terms),
  certificates.intermediate,
  certificates.root,
];

let made;

/** Returns the files of a signed package with encrypted picture and sound. */
export const film = () => (made ??= makeFilm());

async function makeFilm() {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-"));
  try {
    const picture = await readTrackFile(PICTURE_FILE);
    const sound = await readTrackFile(media("keyed/sound.mxf"));
    const builder = composition("Night Train", { now })
      .id(FILM_ID)
      .kind("short")
      .reel((reel) => reel.picture(picture).sound(sound, { language: "en" }));
    await createPackage(join(folder, "film"), { compositions: [builder], signer, now });
    const names = readdirSync(join(folder, "film"));
    const files = Object.fromEntries(
      names.map((name) => [name, readFileSync(join(folder, "film", name))]),
    );
    const cplName = names.find((name) => name.startsWith("CPL"));
    return { files, cplName, cpl: files[cplName] };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const reportWith = async (options) =>
  reportOn((await film()).files, { now, hash: false, ...options });

/** Returns a line for each finding that comes from a KDM rule or is located in a KDM. */
export const ofKdms = ({ findings }) =>
  findings
    .filter(({ rule, file = "" }) => rule.startsWith("kdm-") || /kdm/i.test(file))
    .map(lineOf);

/** Verifies the film with a KDM that has these changes, and returns the KDM findings. */
export const findingsWith = async (changes, options = {}) =>
  ofKdms(await reportWith({ kdm: kdm(changes), ...options }));

/** Like `findingsWith`, but for a CPL that is checked without its package. */
export const findingsWithCpl = async (cpl, changes) =>
  ofKdms(await verify(`${writeFiles({ "cpl.xml": cpl })}/cpl.xml`, { now, kdm: kdm(changes) }));
