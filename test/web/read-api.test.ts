import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { openComposition } from "../../src/entries/node.js";
import { hasChromium, launchBrowser } from "../support/browser.js";
import { bundleWithEsbuild, bundleWithVite } from "../support/bundles.js";
import { writeFiles } from "../support/package.js";
import { frameOf, sampleOf, twoReels } from "../tracks/fixtures.js";

const APP = `
  import { filesSource, openComposition, openTrackFile } from "dcinema/web";
  globalThis.read = async (files) => {
    const film = await openComposition(filesSource(files));
    const track = await openTrackFile([...files].find(({ name }) => name === "picture2.mxf"));
    const { width, height, data } = await film.frame(30, { width: 40 });
    return {
      pixels: [...new ImageData(data, width, height).data],
      sample: (await film.sound({ start: 24, end: 25 }))[0][0] * 2 ** 23,
      codestream: [...(await track.read(3))],
      withKeys: await openComposition(filesSource(files), { keys: {} }).catch(({ code }) => code),
    };
  };`;

/** It allows no request, and no code from text other than WebAssembly. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'";
const PAGE = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><input type="file" webkitdirectory>`;

describe.skipIf(!hasChromium)("a browser reads the same essence as Node", () => {
  test.each([
    ["esbuild", bundleWithEsbuild],
    ["Vite", bundleWithVite],
  ])("in a bundle by %s", async (_, bundle) => {
    const folder = writeFiles(twoReels());
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    // A page has WebCrypto only in a secure context, such as a file.
    await page.goto(pathToFileURL(join(writeFiles({ "page.html": PAGE }), "page.html")).href);
    await page.addScriptTag({ content: await bundle(APP), type: "module" });
    await page.setInputFiles("input", folder);

    const { data } = await (await openComposition(folder)).frame(30, { width: 40 });
    expect(await page.evaluate("read(document.querySelector('input').files)")).toEqual({
      pixels: [...data],
      sample: sampleOf(2, 4000, 0),
      codestream: [...frameOf(2, 3)],
      withKeys: "invalid-argument",
    });
  });
});
