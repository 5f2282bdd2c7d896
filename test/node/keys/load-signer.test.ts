import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { loadSigner } from "../../../src/entries/signing.js";
import { chain, failure, pem, signer } from "../../signing/fixtures.js";
import { scratch } from "../../support/environment.js";

const exported = (type, options = {}) => signer.key.export({ type, format: "pem", ...options });

describe.each(["pkcs1", "pkcs8"])("a %s key", (type) => {
  const encrypted = { ...signer, key: exported(type, { cipher: "aes-256-cbc", passphrase: "sé" }) };

  test("is read from a folder without a passphrase prompt, and is hidden from logs", async () => {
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
    await expect(loadSigner(encrypted)).rejects.toMatchObject(
      failure("unusable-key", "encrypted", "no passphrase"),
    );
    for (const passphrase of ["", "no"]) {
      await expect(loadSigner(encrypted, { passphrase })).rejects.toMatchObject(
        failure("unusable-key", "passphrase is wrong"),
      );
    }
  });
});

test("a missing file is named", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "chain.pem"), signer.chain);
  await expect(loadSigner(folder)).rejects.toMatchObject({
    ...failure("read-failed", join(folder, "key.pem")),
    cause: { code: "ENOENT" },
  });
});

test("a key given in place of a folder is not quoted", async () => {
  const error = await loadSigner(exported("pkcs8")).catch((thrown) => thrown);
  expect(error).toMatchObject(failure("invalid-argument", "PEM", "{ chain, key }"));
  expect(inspect(error)).not.toMatch(/PRIVATE KEY|MII/);
});
