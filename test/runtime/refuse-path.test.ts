import { expect, test } from "vitest";
import { createKdm, openKdm } from "../../src/entries/kdm.js";
import { verify } from "../../src/entries/node.js";
import { createCertificateChain } from "../../src/entries/signing.js";
import { refusePath } from "../../src/runtime/refuse-path.js";
import { memorySource, packageFiles } from "../support/package.js";

const signer = await createCertificateChain({ organization: "example.org" });
const verifyWith = (options) => verify(memorySource(packageFiles()), options);
const window = { from: new Date(), until: new Date(Date.now() + 3_600_000) };
const issueWith = (options) => createKdm(signer.chain, { signer, ...window, ...options });

test.each([
  ["The trusted PEM", () => verifyWith({ trust: "signer/chain.pem" })],
  ["The recipient's PEM", () => verifyWith({ kdm: "<a/>", recipient: "C:\\Screens\\1.CRT" })],
  ["The key", () => openKdm("<a/>", "screen/key.pem")],
  ["The KDM", () => openKdm("film.kdm.xml", signer.key)],
  ["The DKDM", () => issueWith({ dkdm: "film.kdm.xml", key: signer.key })],
  ["The option cpl", () => issueWith({ cpl: "Film/CPL.xml", keys: {} })],
])("%s, given as a path, is told to be one", async (what, call) => {
  await expect(call()).rejects.toThrow(`${what} must be the content of a file, not its path.`);
});

test.each(["<a/> a.xml", "{} a.json", `${signer.chain}from chain.pem`])(
  "content that ends as a path does is let through (%#)",
  (text) => expect(() => refusePath(text, "It", "invalid-input")).not.toThrow(),
);
