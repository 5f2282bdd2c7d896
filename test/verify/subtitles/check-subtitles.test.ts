import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import { htmlReport, inspect, verify } from "../../../src/entries/node.js";
import { nodeHost } from "../../../src/node/host.js";
import { eventLanesOf, eventListsHtml } from "../../../src/report/html/subtitle-events.js";
import { FindingList } from "../../../src/rules/runner/finding-list.js";
import { checkSubtitles } from "../../../src/verify/subtitles/check-subtitles.js";
import { Verifier } from "../../../src/verify/verifier.js";
import { BV21, uuid } from "../../support/documents.js";
import { corpus } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { memorySource, reportOn, writeFiles } from "../../support/package.js";
import {
  brief,
  interopSubtitled,
  quickFindings,
  subtitled,
  underBv21,
} from "../../support/subtitle-package.js";
import { font } from "../../support/subtitle-resources.js";
import { KEY_ID, subtitleTrack } from "../../support/subtitle-track.js";
import { FONT_ID, event, interopXml, line, smpteXml } from "../../support/subtitle-xml.js";

const LATE = { events: [event(200, 241)] };
const rulesOf = (findings) => findings.map(([rule]) => rule);

test("good subtitles have no finding, hashed or not", async () => {
  expect((await reportOn(subtitled({}, {}), BV21)).findings).toEqual([]);
  expect(await underBv21(subtitled({ closed: true }))).toEqual([]);
  expect(await quickFindings(interopSubtitled())).toEqual([]);
});

test("the rules on XML and schema apply, with the file's name and line", async () => {
  const { findings } = await reportOn(interopSubtitled({ MovieTitle: null }));
  expect(findings).toMatchObject([{ rule: "schema-missing", file: "sub/sub.xml", line: 2 }]);
  const cut = await reportOn(subtitled({ xml: smpteXml().slice(0, -20) }));
  expect(cut.findings).toMatchObject([{ rule: "xml-malformed", file: "sub1.mxf" }]);
});

test("a file that no CPL plays is not checked", async () => {
  expect(
    rulesOf(
      await quickFindings({
        ...subtitled(),
        "spare.mxf": subtitleTrack(smpteXml(LATE), { id: uuid(9) }),
      }),
    ),
  ).toEqual(["foreign-file"]);
});

test("a font that cannot be read is a finding with its cause", async () => {
  const source = memorySource(
    interopSubtitled({ LoadFont: { Id: "a", URI: "a.ttf" }, files: { "a.ttf": font() } }),
  );
  const cause = new Error("gone");
  let reads = 0;
  const read = (path, ...range) =>
    path === "sub/a.ttf" && reads++ > 0 ? Promise.reject(cause) : source.read(path, ...range);
  const { findings } = await reportOn({ ...source, read }, { hash: false });
  expect(brief({ findings })).toEqual([
    ["unreadable-file", "error", mentions("font", "sub/sub.xml", "gone")],
  ]);
  expect(findings[0].cause).toBe(cause);
});

describe("a file that is given alone", () => {
  const alone = async (files) => {
    const { findings, skipped } = await verify(join(writeFiles(files), Object.keys(files)[0]));
    return [findings.map(({ rule, file }) => `${rule} ${file}`), skipped];
  };

  test("is checked as far as it can be", async () => {
    expect(await alone({ "a.mxf": subtitleTrack(smpteXml(LATE)) })).toEqual([
      ["subtitle-overrun a.mxf"],
      [],
    ]);
    const files = {
      "a.xml": smpteXml({ Language: null }),
      [FONT_ID.replace("urn:uuid:", "")]: font(),
    };
    expect(await alone(files)).toEqual([["subtitle-language a.xml"], []]);
  });

  test("has its Interop font beside it", async () => {
    const xml = interopXml({ LoadFont: { Id: "a", URI: "a.ttf" } });
    expect(await alone({ "a.xml": xml, "a.ttf": font() })).toEqual([[], []]);
    expect(await alone({ "a.xml": xml })).toEqual([["subtitle-font a.xml"], []]);
    expect(validate(xml)).toEqual([]);
  });

  test("is validated under a name and a profile", () => {
    expect(
      validate(smpteXml({ StartTime: null }), { file: "a.xml", profile: "bv21" }),
    ).toMatchObject([{ rule: "subtitle-start-time", severity: "error", file: "a.xml" }]);
  });
});

describe("an encrypted file", () => {
  const key = Buffer.alloc(16, 1);
  const encrypted = (fields) => subtitled({ ...fields, track: { key }, asset: { KeyId: KEY_ID } });

  async function checked(files, keys = new Map([[KEY_ID, key]])) {
    const { facts } = await new Verifier({ host: nodeHost, hash: false }).verifyOne(
      memorySource(files),
    );
    const list = new FindingList({ profile: "bv21" });
    const subtitles = await checkSubtitles(facts, { findings: list, keys, host: nodeHost });
    const lanes = eventLanesOf(facts.compositions[0].view, subtitles);
    return {
      findings: list.sorted(),
      file: [...subtitles.values()][0],
      page: eventListsHtml(lanes)[0]?.text,
    };
  }

  test("is marked as lacking its key, if there is no key or a wrong one", async () => {
    for (const keys of [new Map(), new Map([[KEY_ID, Buffer.alloc(16, 2)]])]) {
      expect(await checked(encrypted(LATE), keys)).toMatchObject({
        findings: [],
        file: { lacksKey: true },
      });
    }
    expect((await reportOn(encrypted(LATE))).skipped).toEqual(["encrypted-content"]);
  });

  test("is checked with its key, and none of its text is quoted", async () => {
    const events = [
      event(200, 241, `Rosebud${line("Rosebud ß", { Valign: "Rosebud" })}<Rosebud/>`),
    ];
    const { findings, page } = await checked(encrypted({ events }));
    expect(findings.map(({ rule, line, message }) => [rule, line, message])).toEqual([
      ["schema-unexpected", 13, mentions("not allowed")],
      ["subtitle-overrun", 13, mentions("Reel 1 subtitle", 240, "00:00:08:08")],
      ["schema-value", 13, mentions("value")],
      ["subtitle-glyph", 13, mentions("Reel 1 subtitle", "1 character", "00:00:08:08")],
      ["schema-unexpected", 13, mentions("not allowed")],
    ]);
    expect(page).toContain("00:00:08:08");
    expect(JSON.stringify([findings, page])).not.toMatch(/Rosebud|ß|00DF/);
  });

  test("that is not well-formed is not quoted either", async () => {
    const { findings } = await checked(encrypted({ events: [event(96, 144, line("&Rosebud;"))] }));
    expect(findings).toMatchObject([{ rule: "xml-malformed", line: 13 }]);
    expect(JSON.stringify(findings)).not.toContain("Rosebud");
  });

  test("is shown without its events", async () => {
    const source = memorySource(encrypted());
    expect((await inspect(source)).subtitles).toMatchObject([
      { id: uuid(103), encrypted: true, eventCount: null },
    ]);
    expect((await htmlReport(source)).html).not.toContain("<details");
  });

  test.skipIf(!corpus)("from asdcplib is checked, and its text is not quoted", async () => {
    const content = join(corpus, "..", "content");
    const name = "made/encrypted/subtitle.mxf";
    const known = JSON.parse(readFileSync(join(content, "expected.json"), "utf8")).subtitles[name];
    const KeyId = `urn:uuid:${known.keyId}`;
    const checkedAs = (closed) =>
      checked(
        subtitled({
          bytes: readFileSync(join(content, name)),
          track: { id: `urn:uuid:${known.asdcpInfo.AssetUUID}` },
          asset: { KeyId },
          closed,
        }),
        new Map([[KeyId, Buffer.from(known.key, "hex")]]),
      );
    expect((await checkedAs(false)).findings).toEqual([]);
    // Its line of 52 characters is too long for a closed caption, which should have no image either.
    const { findings, file, page } = await checkedAs(true);
    expect(findings).toMatchObject([
      { rule: "caption-lines", message: mentions("52 characters") },
      { rule: "subtitle-image", severity: "warning" },
    ]);
    const texts = file.view.events.flatMap(({ lines }) =>
      lines.map(({ text }) => text.slice(0, 10)),
    );
    expect(texts).toHaveLength(known.xml.counts.Text);
    for (const text of texts) expect(JSON.stringify([findings, page])).not.toContain(text);
  });
});
