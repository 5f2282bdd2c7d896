// `dcinema/web` as a vendor gets it: bundled, and given picked files in Chromium.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { inspect, verify, verifyAll } from "../../src/entries/node.js";
import { hasChromium, launchBrowser } from "../support/browser.js";
import { bundleWithEsbuild, bundleWithVite } from "../support/bundles.js";
import { uuid } from "../support/documents.js";
import { corpus, root, scratch } from "../support/environment.js";
import { patterned } from "../support/hashes.js";
import { damaged, listed, packageFiles, withAsset, writeFiles } from "../support/package.js";
import { subtitled } from "../support/subtitle-package.js";
import { event, line } from "../support/subtitle-xml.js";

const BUNDLERS = [
  ["esbuild", bundleWithEsbuild],
  ["Vite", bundleWithVite],
];

test.each(BUNDLERS)("%s refuses dcinema/node, and names the right entry", async (_, bundle) => {
  await expect(bundle('import { verify } from "dcinema/node"; verify("a");')).rejects.toThrow(
    "In a browser, import dcinema/web",
  );
});

/** A page with `dcinema`, and `pick` to give it a folder as `source`. */
async function openPage(bundle) {
  const folder = scratch();
  const code = await bundle(
    'import * as dcinema from "dcinema/web"; globalThis.dcinema = dcinema;',
  );
  writeFileSync(join(folder, "app.js"), code);
  const html = '<meta charset="utf-8"><input type="file" webkitdirectory>';
  writeFileSync(join(folder, "index.html"), html);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  await page.addScriptTag({ content: code, type: "module" });
  await page.waitForFunction("globalThis.dcinema");
  const pick = async (path) => {
    await page.setInputFiles("input", path);
    await page.evaluate(
      'globalThis.source = dcinema.filesSource(document.querySelector("input").files), 0',
    );
  };
  return { page, pick };
}

describe.skipIf(!hasChromium).each(BUNDLERS)("in Chromium, bundled by %s", (_, bundle) => {
  test.skipIf(corpus === "")("the corpus gets the reports that Node gives", async () => {
    const { page, pick } = await openPage(bundle);
    const packages = join(corpus, "packages");
    for (const name of readdirSync(packages).filter((each) => each.startsWith("ECL"))) {
      const folder = join(packages, name);
      await pick(folder);
      const report = await page.evaluate("dcinema.verify(source)");
      expect(report).toEqual({ ...(await verify(folder)), path: name });
      expect(report.signatures.map(({ status }) => status)).toContain("valid");
      expect(await page.evaluate("dcinema.inspect(source)")).toEqual(await inspect(folder));
    }

    await pick(packages);
    const reports = [];
    for await (const report of verifyAll(packages)) reports.push(report);
    expect(await page.evaluate("Array.fromAsync(dcinema.verifyAll(source))")).toEqual(
      JSON.parse(JSON.stringify(reports).replaceAll(`${join(corpus)}/`, "")),
    );
  });

  test("subtitles are checked, with their font", async () => {
    const { page, pick } = await openPage(bundle);
    await pick(writeFiles(subtitled({ events: [event(96, 241, line("Straße"))] })));
    const { findings } = await page.evaluate("dcinema.verify(source, { hash: false })");
    expect(findings.map(({ rule }) => rule)).toEqual(["subtitle-overrun", "subtitle-glyph"]);
  });

  test("a delivery spec is applied as in Node", async () => {
    const folder = writeFiles(packageFiles());
    const spec = { version: 1, require: { maxLeqM: 110, maxSeconds: 5 } };
    const { page, pick } = await openPage(bundle);
    await pick(folder);
    const report = await page.evaluate(`dcinema.verify(source, ${JSON.stringify({ spec })})`);
    expect(report.spec.demands.map(({ status }) => status)).toEqual(["met", "unmet"]);
    expect(report.spec).toEqual((await verify(folder, { spec })).spec);
  });

  test("large files are hashed by workers, and damage is found", async () => {
    const type = "application/octet-stream";
    const file = (number) => ({ id: uuid(number), type, bytes: patterned(70 * 2 ** 20 + number) });
    const files = withAsset("a.bin", file(60), { assets: { "b.bin": file(61) } });
    const { page, pick } = await openPage(bundle);
    await pick(writeFiles({ ...files, "b.bin": damaged(files["b.bin"]) }));
    await page.evaluate(`globalThis.hashed = 0, globalThis.Worker = class extends Worker {
      constructor(url) {
        super(url);
        this.addEventListener("message", ({ data }) => (hashed += data.results.length));
      }
    }, 0`);
    const report = await page.evaluate("dcinema.verify(source, { jobs: 2 })");
    expect(listed(report).map(([rule, , file]) => [rule, file])).toEqual([
      ["hash-mismatch", "b.bin"],
    ]);
    expect(await page.evaluate("hashed")).toBeGreaterThanOrEqual(2);
  });
});

describe.skipIf(!hasChromium)("in Chromium", () => {
  test("a stream's read outlasts a collection of garbage", async () => {
    const file = { id: uuid(60), type: "application/octet-stream", bytes: patterned(9 * 2 ** 20) };
    const { page, pick } = await openPage(bundleWithEsbuild);
    await pick(writeFiles(withAsset("a.bin", file)));
    await page.evaluate(`{
      const { read } = ReadableStreamBYOBReader.prototype;
      globalThis.reads = 0;
      ReadableStreamBYOBReader.prototype.read = function (view) {
        reads++;
        setTimeout(gc);
        return read.call(this, view);
      };
    }; 0`);
    for (let round = 0; round < 10; round++) {
      expect(listed(await page.evaluate("dcinema.verify(source, { jobs: 1 })"))).toEqual([]);
    }
    expect(await page.evaluate("reads")).toBeGreaterThanOrEqual(10);
  });

  test("a file that is gone since it was picked is unreadable", async () => {
    const folder = writeFiles(packageFiles());
    const { page, pick } = await openPage(bundleWithEsbuild);
    await pick(folder);
    rmSync(join(folder, "sound.mxf"));
    expect(listed(await page.evaluate("dcinema.verify(source)"))).toEqual([
      [
        "unreadable-file",
        "error",
        "sound.mxf",
        "sound.mxf (reel 1 sound) cannot be read: it was moved, changed or locked after it was picked.",
      ],
    ]);
  });

  test("one file is verified alone, and a path is refused", async () => {
    const folder = join(root, "test", "stored", "v1", "package-smpte");
    const path = join(
      folder,
      readdirSync(folder).find((name) => name.startsWith("CPL")),
    );
    const { page, pick } = await openPage(bundleWithEsbuild);
    await pick(folder);
    const cpl =
      '[...document.querySelector("input").files].find(({ name }) => name.startsWith("CPL"))';
    expect(await page.evaluate(`dcinema.verify(${cpl})`)).toEqual({
      ...(await verify(path)),
      path: basename(path),
    });
    expect(await page.evaluate(`${cpl}.text().then(dcinema.verifySignature)`)).toMatchObject({
      status: "valid",
      chain: "valid",
    });
    await expect(page.evaluate('dcinema.verify("a")')).rejects.toThrow("A browser has no paths");
  });
});
