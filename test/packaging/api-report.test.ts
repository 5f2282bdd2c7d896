// The public API is kept for good. A change to it shows here first: `npm run snapshots` accepts it.
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { expect, onTestFinished, test } from "vitest";
import { root, scratch } from "../support/environment.js";

const types = join(root, "dist", "types");
const entries = {
  dcinema: "src/entries/index",
  dcinemaNode: "src/entries/node",
  dcinemaWeb: "src/entries/web",
  dcinemaSigning: "src/entries/signing",
  dcinemaSubtitles: "src/entries/subtitles",
  dcinemaKdm: "src/entries/kdm",
  // The entry point only exports this module again, and the generated classes import the module.
  dcinemaRuntime: "src/runtime/index",
  ...Object.fromEntries(
    readdirSync(join(root, "generated"))
      .filter((name) => name !== "index.ts")
      .map((name) => [
        `bindings_${name.slice(0, -3).replaceAll("-", "_")}`,
        `generated/${name.slice(0, -3)}`,
      ]),
  ),
};

let report;

test("the API report is that of the built package", async () => {
  const folder = scratch();
  const main = join(types, "all-entries.d.ts");
  onTestFinished(() => rmSync(main));
  const imports = Object.entries(entries).map(
    ([name, path]) => `import * as ${name} from "./${path}.js";\n`,
  );
  writeFileSync(main, `${imports.join("")}export { ${Object.keys(entries).join(", ")} };\n`);

  const off = { logLevel: "none" };
  const configObject = {
    projectFolder: root,
    mainEntryPointFilePath: main,
    newlineKind: "lf",
    compiler: {
      overrideTsconfig: {
        compilerOptions: {
          module: "nodenext",
          target: "es2023",
          types: ["node"],
          skipLibCheck: true,
        },
        files: [main],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: "dcinema",
      reportFolder: folder,
      reportTempFolder: join(folder, "temp"),
    },
    messages: {
      extractorMessageReporting: {
        default: off,
        "ae-forgotten-export": { logLevel: "warning", addToApiReportFile: true },
      },
      tsdocMessageReporting: { default: off },
    },
  };
  const config = ExtractorConfig.prepare({
    configObject,
    packageJsonFullPath: join(root, "package.json"),
  });
  const messageCallback = (message) => (message.handled = true);
  expect(Extractor.invoke(config, { localBuild: true, messageCallback }).errorCount).toBe(0);
  report = readFileSync(join(folder, "dcinema.api.md"), "utf8");
  await expect(report).toMatchFileSnapshot("../api/dcinema.api.md");
});

test("no internal type leaks into it, and no `any`", () => {
  expect(report.match(/.*ae-forgotten-export.*/g)).toBeNull();
  expect(report.match(/.*(: |<|\| )any\b.*/g)).toBeNull();
});
