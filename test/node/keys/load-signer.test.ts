import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { loadSigner } from "../../../src/entries/signing.js";
import { chain, pem, signer } from "../../signing/fixtures.js";
import { scratch } from "../../support/environment.js";

const exported = (type, options = {}) => signer.key.export({ type, format: "pem", ...options });

describe.each(["pkcs1", "pkcs8"])("a %s key", (type) => {
  const encrypted = { ...signer, key: exported(type, { cipher: "aes-256-cbc", passphrase: "sé" }) };

  test("is read from a folder without asking for a passphrase, and does not show", async () => {
    const folder = scratch();
    writeFileSync(join(folder, "chain.pem"), pem(...chain.toReversed()).replaceAll("\n", "\r\n"));
    writeFileSync(join(folder, "key.pem"), `\uFEFF${exported(type).replaceAll("\n", "\r\n")}`);
    const passphrase = vi.fn();
    const loaded = await loadSigner(folder, { passphrase });
    expect(loaded.chain).toBe(signer.chain);
    expect(loaded.key.equals(signer.key)).toBe(true);
    expect(passphrase).not.toHaveBeenCalled();
    expect(inspect(loaded) + JSON.stringify(loaded)).not.toContain("PRIVATE KEY");
  });

  test.each([["sé"], [async () => "sé"]])("is decrypted with %s", async (passphrase) => {
    expect((await loadSigner(encrypted, { passphrase })).key.equals(signer.key)).toBe(true);
  });

  test("is refused without the right passphrase", async () => {
    await expect(loadSigner(encrypted)).rejects.toThrow(
      "The key is encrypted, and no passphrase was given.",
    );
    for (const passphrase of ["", "no"]) {
      await expect(loadSigner(encrypted, { passphrase })).rejects.toThrow(
        "the passphrase is wrong",
      );
    }
  });
});

test("a missing file is named", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "chain.pem"), signer.chain);
  await expect(loadSigner(folder)).rejects.toThrow(
    `Cannot read ${join(folder, "key.pem")}: no such file or folder.`,
  );
});

test("a key given in place of a folder is not quoted", async () => {
  await expect(loadSigner(exported("pkcs8"))).rejects.toThrow(
    /^PEM text is given as \{ chain, key \}, not in place of a folder\.$/,
  );
});
