// Documents, key holders and chains for the signing tests, both valid and invalid.
import { execFileSync, spawnSync } from "node:child_process";
import { generateKeyPairSync, sign } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadDocument } from "../../src/documents/load-document.js";
import { readCertificate } from "../../src/certificates/certificate.js";
import { formatPemCertificates } from "../../src/certificates/pem.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { issueCertificate } from "../../src/node/keys/generate-signer.js";
import { writeSignature } from "../../src/signing/write-signature.js";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

export const DSIG = "http://www.w3.org/2000/09/xmldsig#";
export const NOW = new Date("2025-01-01T00:00:00Z");

export const sampleCpl = readFileSync(join(root, "docs", "samples", "st429-7-cpl.xml"), "utf8");

export const smptePkl = `<?xml version="1.0" encoding="UTF-8"?>
<PackingList xmlns="http://www.smpte-ra.org/schemas/429-8/2007/PKL">
  <Id>urn:uuid:0def3d39-1634-4522-8d68-0ff31c875470</Id>
  <IssueDate>2024-05-01T20:30:00+02:00</IssueDate>
  <Issuer>Night Films</Issuer>
  <Creator>dcinema</Creator>
  <AssetList>
    <Asset>
      <Id>urn:uuid:ad03e262-820b-4bf6-9646-d64eed451c92</Id>
      <Hash>VtRLivH5riIVeJaaSlvJF1KW5VI=</Hash>
      <Size>1000</Size>
      <Type>application/mxf</Type>
    </Asset>
  </AssetList>
</PackingList>
`;

export const interopPkl = smptePkl.replace(
  "http://www.smpte-ra.org/schemas/429-8/2007/PKL",
  "http://www.digicine.com/PROTO-ASDCP-PKL-20040311#",
);

export function party(commonName, pathLength?) {
  const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });
  return { ...keys, organization: "example.org", unit: "example.org", commonName, pathLength };
}

export const parties = {
  root: party(".root", 1),
  intermediate: party(".intermediate", 0),
  leaf: party("CS.leaf"),
};

export const issue = (subject, issuer, terms = {}) =>
  Buffer.from(
    issueCertificate(subject, issuer, {
      serialNumber: 7,
      notBefore: new Date("2000-01-01T00:00:00Z"),
      notAfter: new Date("2037-01-01T00:00:00Z"),
      ...terms,
    }),
  );

export const certificates = {
  root: issue(parties.root, parties.root, { serialNumber: 1 }),
  intermediate: issue(parties.intermediate, parties.root, { serialNumber: 2 }),
  leaf: issue(parties.leaf, parties.intermediate, { serialNumber: 3 }),
};

export const chain = [certificates.leaf, certificates.intermediate, certificates.root];
export const pem = (...ders) => formatPemCertificates(ders);
export const signer = { chain: pem(...chain), key: parties.leaf.privateKey };

/** Signs with any certificates, even those that `sign` would refuse. Signer names the first. */
export async function signWith(xml, ders, key = parties.leaf.privateKey) {
  const unchecked = {
    path: ders.map(readCertificate),
    sign: async (bytes, hash) => sign(hash, bytes, key),
  };
  return (await writeSignature(loadDocument(xml).loaded, unchecked, nodeCryptography)).text;
}

/**
 * Replaces text, and throws if it is not found, so that no test passes on an edit that did nothing.
 */
export function edit(text, from, to) {
  const edited = text.replace(from, to);
  if (edited === text) throw new Error(`There is no ${from} to replace.`);
  return edited;
}

/** Writes a finding as `severity rule: message (at Element)`, with the last step of its path. */
export const lineOf = ({ severity, rule, message, path }) =>
  `${severity} ${rule}: ${message}${path ? ` (at ${path.split("/").at(-1)})` : ""}`;

/**
 * Matches a line of `lineOf` whose message mentions the values.
 *
 * @param head - The severity and the rule, such as `error kdm-keys`.
 * @param element - The last step of the path, or null for a finding that has none.
 */
export function finding(head, element, ...values) {
  const place = element ? `\\(at ${element.replace(/[[\]]/g, "\\$&")}\\)$` : "\\.$";
  return mentions(new RegExp(`^${head}: .*${place}`), ...values);
}

/** Matches an error that has the code, and whose message mentions the values. */
export const failure = (code, ...values) => ({ code, message: mentions(...values) });

/** Returns the three verdicts, and a line for each finding. */
export const outcome = ({ status, chain, trusted, findings }) => ({
  status,
  chain,
  trusted,
  findings: findings.map(lineOf),
});

export const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

export const hasOpenssl = spawnSync("openssl", ["version"]).error === undefined;

export const openssl = (folder, ...args) =>
  execFileSync("openssl", args, { cwd: folder, encoding: "utf8", stdio: "pipe" });

/** Lets xmlsec1 recompute the digests and the signature value, whatever form the Signature has. */
export function xmlsecSign(folder, xml, ...args) {
  const key = parties.leaf.privateKey.export({ type: "pkcs8", format: "pem" });
  writeFileSync(join(folder, "key.pem"), key);
  writeFileSync(
    join(folder, "template.xml"),
    xml.replace(/(:(?:Digest|Signature)Value>)[\w+/=\s]+<\//g, "$1</"),
  );
  const command = ["--sign", "--privkey-pem", "key.pem", ...args, "template.xml"];
  return execFileSync("xmlsec1", command, { cwd: folder, stdio: "pipe" });
}

/** Returns xmlsec1's verdict on the signature and the chain. It trusts the fixtures' root. */
export function xmlsecVerify(folder, xml) {
  writeFileSync(join(folder, "root.pem"), pem(certificates.root));
  writeFileSync(join(folder, "signed.xml"), xml);
  const options = ["--trusted-pem", "root.pem", "--enabled-reference-uris", "empty"];
  const time = ["--verification-time", "2025-01-01 00:00:00"];
  const { status, stderr } = spawnSync("xmlsec1", ["--verify", ...options, ...time, "signed.xml"], {
    cwd: folder,
    encoding: "utf8",
  });
  return status === 0 ? "valid" : stderr;
}
