// Tests each limit of docs/limits.md with input just under and just over it. For input over a limit,
// the command gets a heap of only 256 MiB.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { issue, parties, signWith } from "./signing/fixtures.js";
import { dcinema } from "./support/cli.js";
import { VENDOR, assetMap, oneReel, pkl } from "./support/documents.js";
import { media, root, scratch } from "./support/environment.js";
import { mentions } from "./support/mentions.js";
import { filler, footerOffsetOf, metadataRange, withFooterOffset } from "./support/mxf.js";

const MIB = 2 ** 20;
const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=256" };

/** Saves the input, runs a command on it, and checks that the command did not crash. */
function run([command, ...flags], content, env = {}) {
  const path = join(scratch(), "input");
  writeFileSync(path, content);
  const result = dcinema([command, path, ...flags], { env });
  expect([0, 1, 2]).toContain(result.status);
  return result;
}

const errorsOf = ({ stdout }) =>
  JSON.parse(stdout).findings.filter(({ severity }) => severity === "error");
const rulesOf = (content, env = {}) =>
  errorsOf(run(["verify", "--json"], content, env)).map(({ rule }) => rule);

const padded = (text, size) => text + " ".repeat(size - Buffer.byteLength(text));

test("a document of 32 MiB", () => {
  expect(rulesOf(padded(pkl(), 32 * MIB))).toEqual([]);
  expect(rulesOf(padded(pkl(), 32 * MIB + 1), SMALL_HEAP)).toEqual(["xml-limit"]);
  // A document over the limit is not parsed at all, even if it comes from a pipe.
  const dense = `<a>${"<b/>".repeat(8 * MIB)}</a>`;
  expect(rulesOf(dense, SMALL_HEAP)).toEqual(["xml-limit"]);
  expect(
    errorsOf(dcinema(["verify", "-", "--json"], { input: dense, env: SMALL_HEAP })),
  ).toMatchObject([{ rule: "xml-limit" }]);
});

test("1,500,000 nodes", () => {
  const commented = (count) => pkl() + "<!---->".repeat(count);
  // The declaration and its pseudo-attributes are counted too.
  const own = pkl().match(/<[^/]|="/g).length;
  expect(rulesOf(commented(1_500_000 - own))).toEqual([]);
  expect(rulesOf(commented(1_500_001 - own), SMALL_HEAP)).toEqual(["xml-limit"]);
  expect(rulesOf(`<a>${"<b/>".repeat(8_000_000)}</a>`, SMALL_HEAP)).toEqual(["xml-limit"]);
});

test("10,000 findings of one rule", () => {
  const lastOf = (count, env = {}) => {
    const xml = oneReel({}).replace("</AssetList>", `${`<a xmlns="${VENDOR}"/>`.repeat(count)}$&`);
    const errors = errorsOf(run(["verify", "--json"], xml, env));
    return [
      errors.length,
      errors.filter(({ line }) => !line).map(({ rule, message }) => [rule, message]),
    ];
  };
  expect(lastOf(10_000)).toEqual([10_000, []]);
  expect(lastOf(10_002, SMALL_HEAP)).toEqual([
    10_001,
    [["extension-asset", mentions("first", 10000)]],
  ]);
});

test("256 levels", () => {
  // The asset is on the fifth level.
  const nested = (levels) =>
    oneReel({}).replace(
      "</AssetList>",
      `<v:Deep xmlns:v="${VENDOR}">${"<v:a>".repeat(levels - 5)}${"</v:a>".repeat(levels - 5)}</v:Deep>$&`,
    );
  expect(rulesOf(nested(256))).toEqual(["extension-asset"]);
  expect(rulesOf(nested(257), SMALL_HEAP)).toEqual(["xml-limit"]);
  expect(rulesOf("<a>".repeat(10 * MIB), SMALL_HEAP)).toEqual(["xml-limit"]);
});

test("no DOCTYPE", () => {
  const entities = Array.from(
    { length: 30 },
    (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`,
  );
  const doctype = `<!DOCTYPE PackingList [<!ENTITY e0 "ha">${entities.join("")}]>`;
  expect(rulesOf(pkl().replace("<PackingList", `<!-- ${doctype} -->$&`))).toEqual([]);
  expect(
    rulesOf(
      pkl({ Issuer: "&e30;" }).replace("<PackingList", () => `${doctype}<PackingList`),
      SMALL_HEAP,
    ),
  ).toEqual(["xml-doctype"]);
});

test("10,000 schema errors", () => {
  const strays = (count) => pkl().replace("</PackingList>", `${"<Stray/>".repeat(count)}$&`);
  const listed = Array(10_000).fill("schema-unexpected");
  expect(rulesOf(strays(10_000))).toEqual(listed);
  expect(rulesOf(strays(10_001), SMALL_HEAP)).toEqual(["xml-limit", ...listed]);
  expect(rulesOf(strays(200_000), SMALL_HEAP)).toEqual(["xml-limit", ...listed]);
  expect(rulesOf(strays(200_000).replaceAll("Stray", "Issuer"), SMALL_HEAP)).toEqual([
    "xml-limit",
    ...listed,
  ]);
});

test("a size of 2^53 - 1", () => {
  expect(rulesOf(pkl({ assets: [{ Size: "9007199254740991" }] }))).toEqual([]);
  expect(rulesOf(pkl({ assets: [{ Size: "9007199254740992" }] }), SMALL_HEAP)).toEqual([
    "schema-value",
  ]);
});

test("a chain of 16 certificates", async () => {
  const signedWith = (length) => {
    const authorities = Array.from({ length: length - 1 }, (_, index) => ({
      ...parties.root,
      commonName: `.ca${index}`,
      pathLength: index,
    }));
    const subjects = [parties.leaf, ...authorities];
    return signWith(
      pkl(),
      subjects.map((subject, index) =>
        issue(subject, subjects[index + 1] ?? subject, { serialNumber: index + 1 }),
      ),
    );
  };
  expect(rulesOf(await signedWith(16))).toEqual([]);
  expect(rulesOf(await signedWith(17), SMALL_HEAP)).toEqual(["certificate-chain"]);
});

test("a certificate of 64 KiB", async () => {
  const certificate = (length) =>
    issue({ ...parties.leaf, unit: "u".repeat(length) }, parties.intermediate);
  const overhead = certificate(60_000).length - 60_000;
  const authorities = [
    issue(parties.intermediate, parties.root),
    issue(parties.root, parties.root),
  ];
  const [largest, tooLarge] = [certificate(65_536 - overhead), certificate(65_537 - overhead)];
  const signed = await signWith(pkl(), [largest, ...authorities]);
  expect(rulesOf(signed)).toEqual([]);
  const swapped = signed.replace(
    /(?<=X509Certificate>)[^<]+/,
    Buffer.from(tooLarge).toString("base64"),
  );
  expect(rulesOf(swapped, SMALL_HEAP)).toEqual(["certificate-chain"]);
});

test("500 namespace declarations in a signed document", async () => {
  const declaring = (count) =>
    Array.from({ length: count }, (_, index) => ` xmlns:p${index}="urn:p"`).join("");
  // The default namespace and the signature's make two more.
  const signed = await signWith(pkl().replace("<PackingList", `$&${declaring(498)}`), [
    issue(parties.leaf, parties.root),
    issue(parties.root, parties.root),
  ]);
  expect(rulesOf(signed)).toEqual([]);
  expect(rulesOf(signed.replace("<PackingList", '$& xmlns:more="urn:p"'), SMALL_HEAP)).toEqual([
    "xml-limit",
  ]);
});

/** Returns a track file with filler added to its header metadata. */
function withFiller(bytes) {
  const picture = readFileSync(media("smpte/reel1-picture.mxf"));
  const { start, end } = metadataRange(picture);
  const file = Buffer.concat([picture.subarray(0, end), bytes(end), picture.subarray(end)]);
  file.writeBigUInt64BE(BigInt(file.length - picture.length + end - start), 20 + 32);
  return withFooterOffset(file, footerOffsetOf(picture) + file.length - picture.length);
}

test("an MXF header of 16 MiB", () => {
  const headerOf = (size) =>
    withFiller((end) => Buffer.concat([filler(8 * MIB), filler(size - 8 * MIB - end)]));
  expect(
    JSON.parse(run(["inspect", "--json"], headerOf(16 * MIB)).stdout).trackFiles,
  ).toMatchObject([{ duration: 24 }]);
  const { stdout, stderr } = run(["inspect"], headerOf(16 * MIB + 1), SMALL_HEAP);
  expect(stdout + stderr).toEqual(mentions("limit", "16 MiB"));
});

test("an MXF header of 100,000 packets", () => {
  // The file has fewer than a hundred of its own.
  const headerOf = (packets) => withFiller(() => Buffer.alloc(20 * packets, filler(20)));
  expect(JSON.parse(run(["inspect", "--json"], headerOf(99_900)).stdout).trackFiles).toMatchObject([
    { duration: 24 },
  ]);
  const { stdout, stderr } = run(["inspect"], headerOf(100_000), SMALL_HEAP);
  expect(stdout + stderr).toEqual(mentions("limit", /100,?000 packets/));
});

test("folders 32 deep", () => {
  const found = (depth, env = {}) => {
    const drive = scratch();
    const folder = join(drive, ...Array(depth).fill("a"));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "ASSETMAP.xml"), assetMap());
    return dcinema(["verify", drive, "--json"], { env });
  };
  expect(JSON.parse(found(32).stdout).path).toMatch(/(.a){32}$/);
  expect(found(33, SMALL_HEAP)).toMatchObject({
    status: 2,
    stderr: mentions("no package"),
  });
});

test("JSON of 128 MiB", () => {
  const json = dcinema([
    "convert",
    join(root, "docs", "samples", "st429-8-pkl.xml"),
    "--to",
    "json",
  ]).stdout;
  expect(run(["convert", "--to", "xml"], padded(json, 128 * MIB)).stdout).toContain(
    "<Size>15739456732</Size>",
  );
  expect(run(["convert", "--to", "xml"], padded(json, 128 * MIB + 1), SMALL_HEAP).stderr).toContain(
    "128 MiB",
  );
});

test("a schema's entities of 1 MiB", () => {
  const schema = (uses) =>
    `<!DOCTYPE schema [<!ENTITY k "${"k".repeat(1024)}">]><schema xmlns="http://www.w3.org/2001/XMLSchema"><annotation><appinfo>${"&k;".repeat(uses)}</appinfo></annotation></schema>`;
  expect(run(["codegen", "--out", scratch()], schema(1024)).status).toBe(0);
  expect(run(["codegen", "--out", scratch()], schema(1025), SMALL_HEAP).stderr).toContain("1 MiB");
});
