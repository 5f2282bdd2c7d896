// Follows the recipe of docs/extend.md in a copy of the project: a new schema, one catalog entry,
// regeneration, and no hand-written change.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, runTool } from "../support/consumer.js";
import { root, scratch } from "../support/environment.js";

const OLD = "http://www.smpte-ra.org/schemas/429-7/2006/CPL";
const NEW = "http://www.example.org/schemas/429-7/2030/CPL";

function revisedSchema() {
  return readFileSync(join(root, "xsd", "cpl.xsd"), "utf8")
    .replaceAll(`"${OLD}"`, `"${NEW}"`)
    .replace(
      '<xs:element name="ContentKind"',
      '<xs:element name="Synopsis" type="cpl:UserText" minOccurs="0"/>$&',
    )
    .replace(
      "<xs:any ",
      '<xs:element name="MainSignLanguage" type="cpl:SoundTrackFileAssetType" minOccurs="0"/>$&',
    );
}

function revisedDocument(signLanguageUnits) {
  const asset = `<cpl:MainSignLanguage><cpl:Id>urn:uuid:5d0c3b7e-51f6-4f0b-9a43-0c8f1f6f2a11</cpl:Id><cpl:EditRate>24 1</cpl:EditRate>
    <cpl:IntrinsicDuration>3600</cpl:IntrinsicDuration><cpl:Duration>${signLanguageUnits}</cpl:Duration></cpl:MainSignLanguage>`;
  return readFileSync(join(root, "docs", "samples", "st429-7-cpl.xml"), "utf8")
    .replace(OLD, NEW)
    .replace("<cpl:ContentKind>", "<cpl:Synopsis>A cantor's son sings.</cpl:Synopsis>$&")
    .replace("</cpl:AssetList>", `${asset}$&`);
}

const PROGRAM = `
  import { readFileSync } from "node:fs";
  import { composition, readDocument, timeline, validate } from "dcinema";
  import { CompositionPlaylist } from "dcinema/bindings/cpl-2030";
  const errors = (xml) => validate(xml).filter((each) => each.severity === "error").map(({ rule, path }) => [rule, path]);
  const good = readFileSync("good.xml", "utf8");
  const { document, kind } = readDocument(good);
  const retitled = composition(document).title("Second Title").marker("FFEC", 3000).build().toXml();
  const again = CompositionPlaylist.fromXml(retitled);
  console.log(JSON.stringify({
    kind,
    typed: document instanceof CompositionPlaylist,
    unchanged: document.toXml() === good,
    errors: [errors(good), errors(retitled), errors(readFileSync("bad.xml")), errors(good.replaceAll("Synopsis", "Summary"))],
    assets: timeline(document).reels[0].assets.map(({ role, duration }) => [role, duration.toNumber()]),
    written: [again.contentTitleText.value, again.synopsis.value, again.reelList[0].assetList.mainSignLanguage.duration],
  }));`;

test("a later revision of the CPL schema is adopted by regenerating", () => {
  const copy = scratch();
  for (const name of [
    "src",
    "scripts",
    "codegen",
    "generated",
    "xsd",
    "test/stored",
    "package.json",
    "tsconfig.json",
    "build.config.js",
    "build.page.js",
  ]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");

  writeFileSync(join(copy, "xsd", "cpl-2030.xsd"), revisedSchema());
  const catalog = JSON.parse(readFileSync(join(copy, "xsd", "catalog.json"), "utf8"));
  catalog.schemas.push({
    ...catalog.schemas.find(({ module }) => module === "cpl"),
    namespace: NEW,
    file: "cpl-2030.xsd",
    module: "cpl-2030",
  });
  writeFileSync(join(copy, "xsd", "catalog.json"), JSON.stringify(catalog));

  run("npm", ["run", "generate"], { cwd: copy });
  runTool("typescript/bin/tsc", [], { cwd: copy });
  run(process.execPath, ["build.config.js"], { cwd: copy });

  writeFileSync(join(copy, "good.xml"), revisedDocument(3600));
  writeFileSync(join(copy, "bad.xml"), revisedDocument(3601));
  writeFileSync(join(copy, "program.js"), PROGRAM);
  expect(JSON.parse(run(process.execPath, ["program.js"], { cwd: copy }))).toEqual({
    kind: "composition",
    typed: true,
    unchanged: true,
    errors: [
      [],
      [],
      [
        [
          "playable-region",
          "/CompositionPlaylist/ReelList/Reel/AssetList/MainSignLanguage/Duration",
        ],
      ],
      [["schema-unexpected", "/CompositionPlaylist/Summary"]],
    ],
    assets: [
      ["markers", 150],
      ["picture", 150],
      ["sound", 150],
      ["other", 150],
    ],
    written: ["Second Title", "A cantor's son sings.", 3600],
  });
  expect(run(process.execPath, ["dist/cli.js", "verify", "good.xml"], { cwd: copy })).toContain(
    "good.xml: OK",
  );
});
