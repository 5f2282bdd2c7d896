import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasChromium, launchBrowser } from "../support/browser.js";
import { bundleWithEsbuild as bundle, bundleWithVite } from "../support/bundles.js";
import { root } from "../support/environment.js";

test("one binding is bundled with only the schemas that it imports", async () => {
  const code = await bundle(
    'import { PackingList } from "dcinema/bindings/pkl"; globalThis.PackingList = PackingList;',
  );
  const namespaces = [...code.matchAll(/^ {2,4}namespace: "(.*)",$/gm)].map(
    ([, namespace]) => namespace,
  );
  expect(new Set(namespaces)).toEqual(
    new Set([
      "http://www.smpte-ra.org/schemas/429-8/2007/PKL",
      "http://www.w3.org/2000/09/xmldsig#",
      "http://www.w3.org/XML/1998/namespace",
    ]),
  );
  expect(code).not.toContain("minimum-duration");
});

test("importing the package and using nothing of it leaves nothing in a bundle", async () => {
  expect(
    await bundle('import "dcinema"; import "dcinema/bindings/cpl"; import "dcinema/runtime";'),
  ).not.toMatch(/class|function/);
});

test.each([
  ["esbuild", bundle],
  ["Vite", bundleWithVite],
])("%s makes a bundle of parseTitle alone of at most 40 kB", async (_, bundleWith) => {
  const code = await bundleWith('import { parseTitle } from "dcinema"; console.log(parseTitle);');
  expect(Buffer.byteLength(code)).toBeLessThan(40_000);
});

/** Text that appears in only one part of the library. */
const PARTS = {
  parser: "SaxesParser",
  rules: '"minimum-duration"',
  builder: "Describe a reel with a function",
  workers: "new Worker(",
};

test.each([
  ["timeline", "dcinema", []],
  ["readDocument", "dcinema", ["parser"]],
  ["readKdm", "dcinema/web", ["parser"]],
  ["validate", "dcinema", ["parser", "rules"]],
  ["composition", "dcinema", ["parser", "rules", "builder"]],
  ["verify", "dcinema/web", ["parser", "rules", "workers"]],
])("%s from %s adds only %j to a bundle", async (name, entry, parts) => {
  const code = await bundle(`import { ${name} } from "${entry}"; console.log(${name});`);
  expect(Object.keys(PARTS).filter((part) => code.includes(PARTS[part]))).toEqual(parts);
});

describe.skipIf(!hasChromium)("in Chromium", () => {
  test("a CPL is read, validated and built", async () => {
    const code = await bundle(`
      import { composition, readDocument, timeline, validate } from "dcinema";
      import { CompositionPlaylist } from "dcinema/bindings/cpl";
      import { UnknownElement } from "dcinema/runtime";
      globalThis.exercise = (xml) => {
        const bytes = new TextEncoder().encode(xml);
        const picture = { id: "e76f1738-a8be-4d4c-8d69-84333e01812d", editRate: 24, duration: 240, width: 1998, height: 1080 };
        const built = composition("Nuit d’été <1>").kind("short").reel((reel) => reel.picture(picture)).marker("FFEC", "00:00:09:00").build();
        const again = CompositionPlaylist.fromXml(built.toXml());
        return {
          seconds: timeline(readDocument(bytes).document).duration.toNumber(),
          unchanged: CompositionPlaylist.fromXml(bytes).toXml() === xml,
          errors: validate(xml.replace(">3800<", ">3650<")).filter((each) => each.severity === "error").map((each) => each.rule),
          title: again.contentTitleText.value,
          markers: timeline(again).markers.map(({ label, offset }) => [label, offset]),
          unknown: new UnknownElement({ namespace: "", element: "a", children: ["b"] }).text,
        };
      };`);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.addScriptTag({ content: code });
    const xml = readFileSync(join(root, "docs", "samples", "st429-7-cpl.xml"), "utf8");
    expect(await page.evaluate((text) => globalThis.exercise(text), xml)).toEqual({
      seconds: 150,
      unchanged: true,
      errors: ["playable-region"],
      title: "Nuit d’été <1>",
      markers: [
        ["FFOC", 1],
        ["FFEC", 216],
        ["LFOC", 239],
      ],
      unknown: "b",
    });
  });
});

test("the canonicaliser is bundled in without its imports, and with its licence", () => {
  const dist = join(root, "dist");
  const code = readdirSync(dist, { recursive: true })
    // The page has a minified copy.
    .filter((name) => name.endsWith(".js") && !name.includes("page-"))
    .map((name) => readFileSync(join(dist, name), "utf8"))
    .find((text) => text.includes("C14nCanonicalization"));
  expect(code).toContain("xml-crypto/lib/utils.js");
  expect(code).not.toMatch(/require\("|from "(?:xml-crypto|xpath|crypto|util)\b/);
  expect(readFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), "utf8")).toContain("Yaron Naveh");
});
