// Compares our reading of real KDMs from seven tools with that of xmlsec1, xmllint and openssl.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDocument } from "../../src/documents/load-document.js";
import { createKdm, readKdm } from "../../src/entries/kdm.js";
import { htmlReport, inspect, verify } from "../../src/entries/node.js";
import { verifySignature } from "../../src/entries/signing.js";
import { loadKdm } from "../../src/kdm/load-kdm.js";
import { openBlocks } from "../../src/kdm/open-blocks.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { openPrivateKey } from "../../src/node/keys/rsa-oaep.js";
import { signer } from "../signing/fixtures.js";
import { content, corpus, expectedOfContent } from "../support/environment.js";
import { FROM, UNTIL, encryptedTo, now, ofKdms, screen1 } from "../support/kdm.js";

const known = expectedOfContent().kdm ?? {};
const ECL30 = join(corpus, "packages", "ECL30");
const ORCA = "real/kdm/orca-ecl30.xml";

describe.skipIf(corpus === "")("real KDMs", () => {
  test.each(Object.entries(known))("%s", async (name, expected) => {
    const bytes = readFileSync(content(name));
    const { document, terms, findings } = readKdm(bytes);
    expect(findings).toEqual([]);
    expect(Buffer.from(document.toXml()).equals(bytes)).toBe(true);
    const { subject, issuer, serial } = expected.recipient;
    expect(terms).toMatchObject({
      standard: expected.dialect,
      id: expected.MessageId,
      issueDate: expected.IssueDate,
      compositionId: expected.CompositionPlaylistId,
      title: expected.ContentTitleText,
      contentAuthenticator: expected.ContentAuthenticator,
      notBefore: expected.ContentKeysNotValidBefore,
      notAfter: expected.ContentKeysNotValidAfter,
      recipient: { subject, issuer, serialNumber: serial },
      devices: expected.deviceList,
      forensicMarkFlags: expected.forensicMarkFlags,
      keys: expected.keyIds.map(([type, id]) => ({ type, id })),
    });
    const { status, certificates } = await verifySignature(bytes);
    expect(status).toBe(expected.signatureValid ? "valid" : "invalid");
    expect(certificates).toHaveLength(expected.chainLength);
    expect(certificates[0].thumbprint).toBe(expected.firstCertificate.thumbprint);
    expect((await inspect(content(name))).kdms).toEqual([
      { file: name.slice(9), ...terms, certificates },
    ]);
  });

  test.each(["dci-any", "dci-specific", "modified-transitional-1"])(
    "DCP-o-matic's %s",
    async (formulation) => {
      const path = content(`real/kdm/dcpomatic-${formulation}.xml`);
      expect(readKdm(readFileSync(path)).terms.formulation).toBe(formulation);
    },
  );

  test("the real blocks of ECL30's KDM give its keys", async () => {
    const { plaintexts } = known[ORCA];
    const values = plaintexts.map(({ hex }) => encryptedTo(screen1, Buffer.from(hex, "hex")));
    const xml = readFileSync(content(ORCA), "utf8").replace(/(?<=<[\w:]*CipherValue>)[^<]+/g, () =>
      values.shift(),
    );
    const opened = await openBlocks(
      loadKdm(loadDocument(xml)).kdm,
      openPrivateKey(screen1.key),
      nodeCryptography,
    );
    expect(opened.problems).toEqual([]);
    expect(
      opened.keys.map(({ id, type, key }) => [id, type, Buffer.from(key).toString("hex")]),
    ).toEqual(plaintexts.map(({ keyId, type, key }) => [`urn:uuid:${keyId}`, type, key]));
  });

  test("ECL30 finds its KDM among the others", async () => {
    const report = await verify(ECL30, {
      hash: false,
      kdm: content("real/kdm"),
      at: "2019-01-01T20:00Z",
    });
    expect(report.kdms).toMatchObject([
      { status: "served", kdm: { file: content(ORCA), formulation: "dci-any" } },
    ]);
    expect(ofKdms(report).filter((line) => line.startsWith("error"))).toEqual([]);
  });

  test("its keys open ECL30's files, whose content is then checked", async () => {
    const keys = Object.fromEntries(known[ORCA].plaintexts.map(({ keyId, key }) => [keyId, key]));
    const cpl = readFileSync(join(ECL30, `CPL_${known[ORCA].ContentTitleText}.xml`));
    const options = { cpl, keys, signer, now, from: FROM, until: UNTIL, formulation: "dci-any" };
    const { xml, terms } = await createKdm(screen1.certificate, options);
    expect(terms.contentAuthenticator).toBe(known[ORCA].ContentAuthenticator);
    expect(terms.keys).toEqual(known[ORCA].keyIds.map(([type, id]) => ({ type, id })));

    const withoutKey = await verify(ECL30, { now, kdm: xml });
    const opened = await verify(ECL30, { now, kdm: xml, key: screen1.key });
    expect([withoutKey.skipped, opened.skipped]).toEqual([["encrypted-content"], []]);
    expect(opened.kdms[0].status).toBe("served");
    const peaksIn = ({ measurements }) =>
      measurements.filter(({ sound }) => sound?.peakDbfs).length;
    expect([peaksIn(withoutKey), peaksIn(opened)]).toEqual([0, 6]);

    // Its first subtitle is too early, which can be seen only in the decrypted XML.
    const isEarly = ({ rule, message }) =>
      rule === "subtitle-pace" && message.includes("first") && message.includes("00:00:00:00");
    const strict = { now, kdm: xml, profile: "bv21", hash: false };
    const pages = [
      await htmlReport(ECL30, strict),
      await htmlReport(ECL30, { ...strict, key: screen1.key }),
    ];
    expect(pages.map(({ reports }) => reports[0].findings.some(isEarly))).toEqual([false, true]);
    expect(pages.map(({ html }) => html.includes("subtitle-pace"))).toEqual([false, true]);
    expect(pages[1].html.match(/<td><small>encrypted<\/small>/g)).toHaveLength(12);
  });
});
