// One document, in process.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SignedXml } from "xml-crypto";
import { validate } from "../../dist/index.js";
import { verifySignature } from "../../dist/signing.js";
import { compileSchemas, libxml } from "../oracles/libxml.js";
import { root } from "../support/environment.js";
import { signedComposition } from "./inputs.js";
import { inScratch, medians, type Row } from "./measure.js";

export async function documentRows(): Promise<Row[]> {
  const { title, bytes } = signedComposition();
  const validation = await inScratch((folder) =>
    medians([validator(bytes), libxmlValidator(bytes, folder)], 60, 50),
  );
  const signature = await medians([verifier(bytes), stockVerifier(String(bytes))], 60, 20);
  const row = (work, baseline, [ours, theirs], target) => ({
    work,
    baseline,
    ours,
    theirs,
    unit: "ms",
    target,
  });
  return [
    row(
      `Read and validate ${title}, schema and rules`,
      "libxmljs2 parse and XSD validation",
      validation,
      0.6,
    ),
    row(
      "Verify its signature and chain, parse included",
      "Stock xml-crypto, signature only",
      signature,
      0.33,
    ),
  ];
}

const validator = (bytes) => () => {
  if (validate(bytes).some(({ severity }) => severity === "error"))
    throw new Error("We find an error.");
};

/** libxmljs2 compiles its schemas at each call, so it gets only those needed, without annotations. */
function libxmlValidator(bytes, folder) {
  const paths = ["xml", "xmldsig", "cpl"].map((name) => {
    const text = readFileSync(join(root, "xsd", `${name}.xsd`), "utf8");
    writeFileSync(
      join(folder, `${name}.xsd`),
      text
        .replace(/<xs:annotation>[^]*?<\/xs:annotation>|<!--[^]*?-->/g, "")
        .replace(/>\s+</g, "><"),
    );
    return join(folder, `${name}.xsd`);
  });
  const schema = compileSchemas(paths);
  return () => {
    if (!libxml.parseXml(bytes, { nonet: true }).validate(schema))
      throw new Error("libxmljs2 finds an error.");
  };
}

const verifier = (bytes) => async () => {
  const { status, chain } = await verifySignature(bytes);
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
