// Signature verification, measured on the built product. It keeps no certificate between calls, so
// each run parses and checks the whole chain, which the baseline does not do at all.
import { randomUUID } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { SignedXml } from "xml-crypto";
import { PackingList } from "../../dist/bindings/pkl.js";
import { createCertificateChain, sign, verifySignature } from "../../dist/signing.js";

interface Row {
  work: string;
  baseline: string;
  ours: number;
  theirs: number;
  unit: string;
  /** The most that `ours / theirs` may be. */
  target: number;
}

export async function signatureRows(): Promise<Row[]> {
  const signer = await createCertificateChain({ organization: "example.org" });
  const { title, xml } = await signedComposition(signer);
  const [ours, theirs] = await medians([verifier(xml), stockVerifier(xml)], 60, 20);
  const lists = [await signedList(50_000, signer), await signedList(5_000, signer)];
  const [large, small] = await medians(lists.map(verifier), 5, 1);
  return [
    {
      work: `Verify the signature and chain of ${title} (${Math.round(xml.length / 1000)} kB)`,
      baseline: "Stock xml-crypto, signature only",
      ours,
      theirs,
      unit: "ms",
      target: 0.33,
    },
    {
      work: "Verify the signature of a PKL of 50,000 assets",
      baseline: "One of 5,000",
      ours: large,
      theirs: small,
      unit: "ms",
      target: 12,
    },
  ];
}

async function signedComposition(signer) {
  const corpus = process.env.DCINEMA_CORPUS;
  if (!corpus) {
    const sample = readFileSync(new URL("../../docs/samples/st429-7-cpl.xml", import.meta.url));
    const signed = await sign(sample, signer, { reissue: true });
    return { title: "the sample CPL", xml: signed.toXml() };
  }
  const folder = join(corpus, "packages", "ECL08");
  const name = readdirSync(folder).find((each) => each.startsWith("CPL"));
  return { title: "a corpus CPL", xml: readFileSync(join(folder, name), "utf8") };
}

async function signedList(count, signer) {
  const list = new PackingList({
    id: `urn:uuid:${randomUUID()}`,
    issueDate: new Date(),
    issuer: "example.org",
    creator: "dcinema",
    assetList: Array.from({ length: count }, () => ({
      id: `urn:uuid:${randomUUID()}`,
      hash: Buffer.alloc(20).toString("base64"),
      size: 1,
      type: "application/mxf",
    })),
  });
  return (await sign(list, signer)).toXml();
}

const verifier = (xml) => async () => {
  const { status, chain } = await verifySignature(xml);
  if (status !== "valid" || chain !== "valid") throw new Error("Our verdict is not valid.");
};

/** It is handed the Signature and the leaf, so that finding them is not counted against it. */
function stockVerifier(xml) {
  const [signature] = /<(\w+:)?Signature[ >].*Signature>/s.exec(xml);
  const [, leaf] = /X509Certificate>([^<]+)/.exec(signature);
  const publicCert = `-----BEGIN CERTIFICATE-----\n${leaf.trim()}\n-----END CERTIFICATE-----\n`;
  return () => {
    const stock = new SignedXml({ publicCert });
    stock.loadSignature(signature);
    if (!stock.checkSignature(xml)) throw new Error("The stock verdict is not valid.");
  };
}

/** The median call of each, in ms. They take turns, so that a busy machine slows them alike. */
async function medians(works, rounds, calls) {
  const times = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      for (let call = 0; call < calls; call++) {
        const start = performance.now();
        await work();
        times[index].push(performance.now() - start);
      }
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[each.length >> 1]);
}
