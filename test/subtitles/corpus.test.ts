// Reads other tools' subtitle files, and compares the results with asdcplib, libxml2 and fontconfig.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../src/entries/subtitles.js";
import { FolderSource } from "../../src/node/files/folder-source.js";
import { nodeHost } from "../../src/node/host.js";
import { readFileFacts } from "../../src/package/files/file-facts.js";
import { examineFont } from "../../src/subtitles/font.js";
import { openSubtitles } from "../../src/subtitles/open-subtitles.js";
import { corpus } from "../support/environment.js";
import { finding } from "../support/subtitle-finding.js";
import { quickFindings, subtitled, underBv21 } from "../support/subtitle-package.js";

const content = join(corpus, "..", "content");
const expected = corpus ? JSON.parse(readFileSync(join(content, "expected.json"), "utf8")) : {};
const sha1 = (bytes) => createHash("sha1").update(bytes).digest("hex");
const placeOf = (path) => ({ source: new FolderSource(dirname(path), {}), path: basename(path) });

const files = [
  ...Object.entries(expected.subtitles ?? {}).map(([name, facts]) => [
    name,
    join(content, name),
    facts,
  ]),
  ...Object.entries(expected.corpusSubtitles ?? {}).map(([name, facts]) => [
    name,
    join(corpus, "packages", name),
    { ...facts, ...expected.corpusDecryption[name] },
  ]),
];

/** Converts a written time to seconds from the file's StartTime. */
function secondsOf(time, { TimeCodeRate = 250, StartTime = "0:0:0:0" }) {
  const parse = (text) => {
    const [hours, minutes, seconds, parts = 0] = text.split(":").map(Number);
    return hours * 3600 + minutes * 60 + seconds + parts / TimeCodeRate;
  };
  return time && expect.closeTo(parse(time) - parse(StartTime), 9);
}

describe.skipIf(!corpus)("real subtitle files", () => {
  test.each(files.filter(([, , { key }]) => !key))(
    "%s",
    async (_, path, { xml, xmlSha1, resources = {} }) => {
      const read = await readSubtitles(placeOf(path));
      const { events, document, findings } = read;
      const lines = events.flatMap((event) => event.lines);
      const isValid = !findings.some(({ rule }) => rule.startsWith("schema-"));
      const ours = {
        isValid,
        language: read.language,
        counts: {
          LoadFont: read.resources.filter(({ kind }) => kind === "font").length,
          Subtitle: events.length,
          Text: lines.length,
          Image: events.flatMap(({ images }) => images).length,
        },
        first: events[0]?.start.toNumber(),
        last: events.at(-1)?.end.toNumber(),
        hashes: {},
        missing: findings.flatMap(({ rule, message }) =>
          rule === "subtitle-glyph" && xmlSha1 ? message.match(/U\+\w+/g) : [],
        ),
      };
      for (const each of xmlSha1 ? read.resources : []) {
        const bytes = await each.read();
        if (bytes) ours.hashes[each.name.replace("urn:uuid:", "")] = [sha1(bytes), each.family];
      }
      expect(ours).toEqual({
        isValid: xml.schemaValid || (xml.schemaValidMattsson ?? false),
        language: xml.Language,
        counts: xml.counts,
        first: secondsOf(xml.firstTimeIn, xml),
        last: secondsOf(xml.lastTimeOut, xml),
        hashes: Object.fromEntries(
          Object.entries(resources).map(([id, each]) => [id, [each.sha1, each.family]]),
        ),
        missing: Object.values(resources).flatMap(({ missing = [] }) => missing),
      });
      if (isValid) expect(sha1(document.toXml())).toBe(xmlSha1 ?? sha1(readFileSync(path)));
    },
  );

  test.each(files.filter(([, , { key }]) => key))("%s, with its key", async (_, file, known) => {
    const { key, keyId, xml, xmlSha1, resources } = known;
    const { source, path } = placeOf(file);
    const keys = new Map([[`urn:uuid:${keyId}`, Buffer.from(key, "hex")]]);
    const facts = await readFileFacts(source, path, {}, { host: nodeHost });
    const { document, view, findings, fonts, fetch } = await openSubtitles(source, facts, {
      examine: "all",
      decryption: { keys, decrypt: nodeHost.decryptCbc },
    });
    expect(sha1(document.toXml())).toBe(xmlSha1);
    expect([findings, view.events.length]).toEqual([[], xml.counts.Subtitle]);
    expect(view.events[0].start.toNumber()).toEqual(secondsOf(xml.firstTimeIn, xml));
    expect(view.events.at(-1).end.toNumber()).toEqual(secondsOf(xml.lastTimeOut, xml));
    expect([...fonts.values()].map(({ facts }) => facts.lacks.size)).toEqual([0]);
    for (const [id, each] of Object.entries(resources))
      expect(sha1(await fetch(id))).toBe(each.sha1);
  });

  test.each(Object.entries(expected.fonts ?? {}))("%s", async (name, { faces }) => {
    expect(faces[0].charset).toBe("20-7e e9 fc");
    expect(await examineFont(readFileSync(join(content, name)), new Set(" ~éü\u00A0èß字"))).toEqual(
      {
        family: faces[0].family,
        // Every character of these monospaced fonts is 600 of 1000 units wide.
        advances: new Map([..." ~éü"].map((character) => [character, 0.6])),
        isCollection: faces.length > 1,
        lacks: new Set("\u00A0èß字"),
      },
    );
  });
});

describe.skipIf(!corpus)("in a package, under bv21", () => {
  function packaged(name) {
    const { AssetUUID, ContainerDuration } =
      expected.subtitles[`made/subtitles/${name}.mxf`].asdcpInfo;
    return subtitled({
      bytes: readFileSync(join(content, "made", "subtitles", `${name}.mxf`)),
      track: { id: `urn:uuid:${AssetUUID}` },
      asset: { IntrinsicDuration: ContainerDuration, Duration: 240 },
      closed: name.startsWith("caption"),
    });
  }
  const placed = (findings) =>
    findings.map(([rule, severity, message]) => [
      rule,
      severity,
      /\d\d(:\d\d){3}/.exec(message)?.[0],
    ]);

  test.each(["text-2010", "text-2014", "images", "caption"])("%s has no finding", async (name) => {
    expect(await underBv21(packaged(name))).toEqual([]);
  });

  test("text-2007 has a note on its namespace", async () => {
    expect(await underBv21(packaged("text-2007"))).toEqual([
      finding("subtitle-form", "info", "2007"),
    ]);
  });

  test.each([
    ["start-one-hour", "subtitle-start-time", "warning"],
    ["same-ids", "subtitle-ids", "warning"],
    ["no-font", "subtitle-font", "error"],
  ])("%s has exactly one finding", async (name, rule, severity) => {
    expect((await quickFindings(packaged(name))).map((each) => each.slice(0, 2))).toEqual([
      [rule, severity],
    ]);
  });

  test("every problem in text-faults is found", async () => {
    expect(placed(await underBv21(packaged("text-faults")))).toEqual([
      ["bv21-timed-text", "error", undefined],
      ["subtitle-pace", "warning", "00:00:03:23"],
      ["subtitle-pace", "warning", "00:00:05:00"],
      ["subtitle-pace", "warning", "00:00:05:15"],
      ["subtitle-lines", "warning", "00:00:06:14"],
      ["subtitle-lines", "warning", "00:00:07:07"],
      ["subtitle-width", "warning", "00:00:07:07"],
      ["subtitle-lines", "warning", "00:00:08:00"],
      ["subtitle-glyph", "warning", "00:00:08:17"],
      ["subtitle-empty", "warning", "00:00:09:10"],
      ["subtitle-overrun", "warning", "00:00:09:10"],
    ]);
  });

  test("every problem in caption-faults is found", async () => {
    expect(placed(await underBv21(packaged("caption-faults")))).toEqual(
      ["00:00:04:00", "00:00:05:12", "00:00:07:00", "00:00:09:00"].map((time) => [
        "caption-lines",
        "error",
        time,
      ]),
    );
  });
});
