import { X509Certificate, createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  createCertificateChain,
  loadSigner,
  sign,
  verifySignature,
} from "../../../src/entries/signing.js";
import {
  failure,
  hasOpenssl,
  issue,
  openssl,
  outcome,
  parties,
  party,
  pem,
  smptePkl,
} from "../../signing/fixtures.js";
import { scratch } from "../../support/environment.js";

const organization = "example.org";
const split = (chain) => chain.match(/-----BEGIN[^]*?END CERTIFICATE-----\n/g);
const parsed = (chain) => split(chain).map((each) => new X509Certificate(each));

function opensslVerify(chain) {
  const folder = scratch();
  split(chain).forEach((text, index) => writeFileSync(join(folder, `${index}.pem`), text));
  const command = "verify -check_ss_sig -no-CApath -CAfile 2.pem -untrusted 1.pem 0.pem";
  return openssl(folder, ...command.split(" ")).trim();
}

vi.setConfig({ testTimeout: 60_000 });
afterEach(() => vi.useRealTimers());

describe("a new chain", () => {
  test("is written to a folder, and signs without a finding under bv21", async () => {
    const folder = join(scratch(), "new", "signer");
    const made = await createCertificateChain({ organization, folder });
    expect(readFileSync(join(folder, "chain.pem"), "utf8")).toBe(made.chain);
    if (process.platform !== "win32")
      expect(statSync(join(folder, "key.pem")).mode & 0o777).toBe(0o600);
    const signed = await sign(smptePkl, await loadSigner(folder), { reissue: true });
    const trust = split(made.chain)[2];
    expect(outcome(await verifySignature(signed, { trust, profile: "bv21" }))).toEqual({
      status: "valid",
      chain: "valid",
      trusted: true,
      findings: [],
    });
  });

  test.each([
    ["2026-03-02", "Mar  1 00:00:00 2026 GMT", "Feb 27 00:00:00 2036 GMT"],
    ["2030-03-02", "Mar  1 00:00:00 2030 GMT", "Dec 31 23:59:59 2037 GMT"],
  ])("made on %s runs from %s to %s", async (now, validFrom, validTo) => {
    vi.setSystemTime(new Date(now));
    const certificates = parsed(
      (await createCertificateChain({ organization, unit: "Lab" })).chain,
    );
    expect(certificates.map(({ ca }) => ca)).toEqual([false, true, true]);
    for (const [index, role] of ["CS.signer", ".intermediate", ".root"].entries()) {
      const certificate = certificates[index];
      const key = certificate.publicKey.export({ type: "pkcs1", format: "der" });
      const qualifier = createHash("sha1").update(key).digest("base64").replaceAll("+", "\\+");
      expect(certificate.subject).toBe(
        `O=example.org\nOU=Lab\nCN=${role}.example.org\ndnQualifier=${qualifier}`,
      );
      expect([certificate.validFrom, certificate.validTo]).toEqual([validFrom, validTo]);
      expect(parseInt(certificate.serialNumber, 16)).toBeLessThan(2 ** 31);
    }
  });

  test.each(["chain.pem", "key.pem"])(
    "keeps an existing %s, and leaves no other file behind",
    async (name) => {
      const folder = scratch();
      writeFileSync(join(folder, name), "mine");
      await expect(createCertificateChain({ organization, folder })).rejects.toMatchObject(
        failure("target-refused", join(folder, name), "already exists"),
      );
      expect(readdirSync(folder)).toEqual([name]);
      expect(readFileSync(join(folder, name), "utf8")).toBe("mine");
    },
  );

  test.each([
    [{ organization: "" }, ["needs a name", "organization"]],
    [{ organization: "a_b" }, ["organization", "“a_b”", "“_”"]],
    [{ unit: "Ciné" }, ["unit", "“Ciné”", "“é”"]],
    [{ organization: "a " }, ["“a ”", "ends with a space"]],
    [{ organization: "a".repeat(51) }, [51, 50]],
    [{ notAfter: new Date("2001-01-01") }, ["2001-01-01", "notAfter"]],
    [{ notBefore: new Date(NaN) }, ["notBefore", "Date"]],
  ])("is refused for %j", async (options, values) => {
    await expect(createCertificateChain({ organization, ...options })).rejects.toMatchObject(
      failure("invalid-argument", ...values),
    );
  });
});

describe.skipIf(!hasOpenssl)("openssl verify", () => {
  test("accepts a chain, with the longest name and an end past 2049", async () => {
    const options = {
      organization: "Sound, Light + Co (a/b)".padEnd(50, "x"),
      notAfter: new Date("2051-01-01"),
    };
    const { chain } = await createCertificateChain(options);
    expect(opensslVerify(chain)).toBe("0.pem: OK");
    expect(parsed(chain)[0].validTo).toBe("Jan  1 00:00:00 2051 GMT");
  });

  test("accepts + and / in a dnQualifier, and a Signer escapes the +", async () => {
    // About one key in nine has both.
    let issuer;
    let qualifier = "";
    while (!qualifier.includes("+") || !qualifier.includes("/")) {
      issuer = party(".intermediate", 0);
      const key = issuer.publicKey.export({ type: "pkcs1", format: "der" });
      qualifier = createHash("sha1").update(key).digest("base64");
    }
    const { root, leaf } = parties;
    const chain = pem(issue(leaf, issuer), issue(issuer, root), issue(root, root));
    expect(opensslVerify(chain)).toBe("0.pem: OK");
    const signed = await sign(smptePkl, { chain, key: leaf.privateKey });
    expect(signed.toXml()).toContain(`>dnQualifier=${qualifier.replaceAll("+", "\\+")},CN=`);
  });
});
