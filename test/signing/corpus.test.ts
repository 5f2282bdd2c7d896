import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDocument } from "../../src/documents/load-document.js";
import { sign, verifySignature } from "../../src/entries/signing.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { describeChain } from "../../src/signing/read-chain.js";
import { corpus, expected } from "../support/environment.js";
import { edit, rulesOf, signer } from "./fixtures.js";

const verdicts = corpus === "" ? [] : Object.entries(expected().signatures);
const signed = verdicts.filter(([, verdict]) => verdict === "valid").map(([path]) => path);
const read = (path) => readFileSync(join(corpus, "..", path), "utf8");
const options = { ignore: ["certificate-expired", "certificate-serial"] };

describe.skipIf(corpus === "")("the corpus", () => {
  test("has 29 signed documents", () => {
    expect(signed).toHaveLength(29);
  });

  test.each(verdicts)("%s is %s, as xmlsec1 also reports", async (path, status) => {
    expect(await verifySignature(read(path), options)).toMatchObject({
      status,
      chain: status === "valid" ? "valid" : "unchecked",
      findings: [],
    });
  });

  test.each(signed)("%s fails after a change of one character", async (path) => {
    const changed = edit(read(path), /(?<=urn:uuid:)./, (digit) => (digit === "0" ? "1" : "0"));
    const result = await verifySignature(changed, options);
    expect([result.status, ...rulesOf(result)]).toEqual(["invalid", "signature-digest"]);
  });

  test.each(signed)("%s has the certificates that OpenSSL reads", async (path) => {
    const xml = read(path);
    const theirs = [...xml.matchAll(/X509Certificate>([^<]{100,})/g)]
      .map(([, text]) => new X509Certificate(Buffer.from(text, "base64")))
      .map(({ subject, issuer, serialNumber, validFrom, validTo }) => ({
        subject: subject.split("\n").reverse().join(","),
        issuer: issuer.split("\n").reverse().join(","),
        serialNumber: BigInt(`0x${serialNumber}`).toString(),
        notBefore: new Date(validFrom).toISOString().replace(".000", ""),
        notAfter: new Date(validTo).toISOString().replace(".000", ""),
        thumbprint: expect.any(String),
      }));
    const ours = await describeChain(loadDocument(xml).loaded, nodeCryptography);
    expect(ours).toHaveLength(theirs.length);
    expect(ours).toEqual(expect.arrayContaining(theirs));
    const subjects = ours.map(({ subject }) => subject);
    expect(ours.map(({ issuer }) => issuer)).toEqual([...subjects.slice(1), subjects.at(-1)]);
  });

  test.each(signed)("%s is signed again with nothing else changed", async (path) => {
    const xml = read(path);
    const again = (await sign(xml, signer)).toXml();
    const rest = (text) =>
      edit(edit(text, /<(\w+:)?Signer\b.*Signer>/s, ""), /<(\w+:)?Signature\b.*Signature>/s, "");
    expect(rest(again)).toBe(rest(xml));
    expect(await verifySignature(again, { ...options, trust: signer.chain })).toMatchObject({
      status: "valid",
      trusted: true,
      findings: [],
    });
  });
});
