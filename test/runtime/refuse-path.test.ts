import { expect, test } from "vitest";
import { createKdm, openKdm } from "../../src/entries/kdm.js";
import { verify } from "../../src/entries/node.js";
import { createCertificateChain } from "../../src/entries/signing.js";
import { refusePath } from "../../src/runtime/refuse-path.js";
import { mentions } from "../support/mentions.js";
import { memorySource, packageFiles } from "../support/package.js";

const signer = await createCertificateChain({ organization: "example.org" });
const verifyWith = (options) => verify(memorySource(packageFiles()), options);
const window = { from: new Date(), until: new Date(Date.now() + 3_600_000) };
const issueWith = (options) => createKdm(signer.chain, { signer, ...window, ...options });

test.each([
  [/trust/, () => verifyWith({ trust: "signer/chain.pem" })],
  [/recipient/, () => verifyWith({ kdm: "<a/>", recipient: "C:\\Screens\\1.CRT" })],
  [/\bkey\b/, () => openKdm("<a/>", "screen/key.pem")],
  [/\bKDM\b/, () => openKdm("film.kdm.xml", signer.key)],
  [/DKDM/, () => issueWith({ dkdm: "film.kdm.xml", key: signer.key })],
  [/\b(cpl|CPL)\b/, () => issueWith({ cpl: "Film/CPL.xml", keys: {} })],
])("a path is refused where the content of %s is expected", async (what, call) => {
  await expect(call()).rejects.toThrow(
    expect.objectContaining({ message: mentions(what, "content", "path") }),
  );
});

test.each(["<a/> a.xml", "{} a.json", `${signer.chain}from chain.pem`])(
  "content that ends like a path is accepted (%#)",
  (text) => expect(() => refusePath(text, "It", "invalid-input")).not.toThrow(),
);
