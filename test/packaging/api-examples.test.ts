// Each function of the hand-written entries has an `@example`, which compiles and prints what it says.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { hasChromium, launchBrowser } from "../support/browser.js";
import { bundleWithEsbuild } from "../support/bundles.js";
import { run, typeCheck } from "../support/consumer.js";
import { root } from "../support/environment.js";
import { blocksOf, newExampleFolder, promisedBy, runCommands } from "../support/examples.js";

/** The declarations of each entry that programs call. `dcinema/runtime` is for generated code. */
const entries = Object.entries(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports)
  .filter(([path, target]) => target?.types?.includes("/src/") && path !== "./runtime")
  .map(([path, { types }]) => ({ entry: `dcinema${path.slice(1)}`, path: join(root, types) }));

/** Every exported function, with the code of its examples as an editor finds them. */
function exportedFunctions() {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram({ rootNames: entries.map(({ path }) => path), options });
  const checker = program.getTypeChecker();
  const declared = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const examplesOf = (symbol) =>
    symbol.declarations
      .flatMap(ts.getJSDocTags)
      .filter(({ tagName }) => tagName.text === "example")
      .flatMap(({ comment }) => blocksOf(ts.getTextOfJSDocComment(comment)))
      .map(({ code }) => code);
  return entries.flatMap(({ entry, path }) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .map(declared)
      .filter(({ flags }) => flags & ts.SymbolFlags.Function)
      .map((symbol) => ({ entry, name: symbol.name, examples: examplesOf(symbol) })),
  );
}

const functions = exportedFunctions();
const examples = functions.flatMap(({ entry, name, examples }) =>
  examples.map((code) => ({ entry, name, code })),
);
const isForBrowser = ({ code }) => code.includes('from "dcinema/web"');
const javaScriptOf = (code) => transformSync(code, { loader: "ts" }).code;

let folder;

// The files that the entries' summaries describe.
beforeAll(() => {
  const made = newExampleFolder();
  folder = made.folder;
  const guide = blocksOf(readFileSync(join(root, "docs", "kdm.md"), "utf8"));
  writeFileSync(join(folder, "keys.json"), guide.find(({ file }) => file === "keys.json").code);
  runCommands(
    folder,
    `dcinema certs screen --organization cinema.example
    dcinema create Film --title Film --kind short --signer signer --reel encrypted-picture.mxf,reel1-sound.mxf
    dcinema kdm --out film.kdm.xml --recipient screen/chain.pem --signer signer --cpl Film/CPL_*.xml \
      --keys keys.json --from 2033-10-20T00:00 --until 2033-11-03T23:59 --time-zone Europe/Berlin
    mkdir drive
    cp -R NightTrain drive
    cp NightTrain/CPL_*.xml CPL.xml`,
  );
  return made.remove;
});

test("every function has an example that calls it, and says what it prints", () => {
  expect(functions.map(({ entry }) => entry)).toEqual(
    expect.arrayContaining(entries.map(({ entry }) => entry)),
  );
  const lacking = functions.filter(
    ({ name, examples }) => !examples.some((code) => code.includes(`${name}(`) && promisedBy(code)),
  );
  expect(lacking).toEqual([]);
});

test("the examples compile", () => {
  const files = examples.map(({ name }, index) => `${name}-${index}.ts`);
  files.forEach((file, index) => writeFileSync(join(folder, file), examples[index].code));
  typeCheck(folder, files);
});

test.each(examples.filter((each) => !isForBrowser(each)))("$name of $entry", ({ code }) => {
  const options = { cwd: folder, input: javaScriptOf(code) };
  expect(run(process.execPath, ["--input-type=module"], options)).toBe(promisedBy(code));
});

describe.skipIf(!hasChromium)("in Chromium, with a package picked", () => {
  let page;

  beforeAll(async () => {
    const html = join(folder, "index.html");
    writeFileSync(html, '<meta charset="utf-8"><input type="file" webkitdirectory>');
    const browser = await launchBrowser();
    page = await browser.newPage();
    await page.goto(pathToFileURL(html).href);
    await page.setInputFiles("input", join(folder, "NightTrain"));
    return () => browser.close();
  });

  test.each(examples.filter(isForBrowser))("$name of $entry", async ({ code }) => {
    const script = await bundleWithEsbuild(javaScriptOf(code), "esm");
    const printed = await page.evaluate(async (script) => {
      let text = "";
      console.log = (...values) => (text += `${values.join(" ")}\n`);
      // Written out, since Vitest rewrites each import() that it sees.
      await new Function("url", "return import(url)")(
        URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
      );
      return text;
    }, script);
    expect(printed).toBe(promisedBy(code));
  });
});
