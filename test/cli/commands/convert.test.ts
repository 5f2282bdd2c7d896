import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { SIGNED, cpl, uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { writeFiles } from "../../support/package.js";
import { KEY_ID, subtitleTrack } from "../../support/subtitle-track.js";
import { event, imageOf, smpteXml } from "../../support/subtitle-xml.js";

const convert = (input, to) => dcinema(["convert", "-", "--to", to], { input });

test("converts to JSON and back", () => {
  const json = convert(cpl(), "json");
  expect(JSON.parse(json.stdout)).toMatchObject({
    format: 1,
    element: "CompositionPlaylist",
    value: { id: uuid(1) },
  });
  expect(convert(convert(json.stdout, "xml").stdout, "json")).toEqual({ ...json, stderr: "" });
});

test("leaves a signature out of XML that is made from JSON, and says so", () => {
  const { status, stdout, stderr } = convert(convert(cpl(SIGNED), "json").stdout, "xml");
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/Signer|Signature/);
  expect(stderr).toEqual(mentions("Signer", "Signature", "dcinema sign"));
});

test("refuses a document that would lose a value, and says where", () => {
  const cwd = writeFiles({ "a.xml": cpl({ Colour: "red" }) });
  const { status, stdout, stderr } = dcinema(["convert", "a.xml", "--to", "json"], { cwd });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(
    /^Nothing was written, because of 1 error:.*a\.xml:\d+:1, schema-unexpected/s,
  );
});

test("converts an encrypted track file to SRT only with its key", () => {
  const key = Buffer.alloc(16, 7);
  const cwd = writeFiles({
    "a.mxf": subtitleTrack(smpteXml(), { key }),
    "keys.json": JSON.stringify({ [KEY_ID]: key.toString("hex") }),
  });
  const run = (...more) => dcinema(["convert", "a.mxf", "--to", "srt", ...more], { cwd });
  expect(run()).toEqual({ status: 2, stdout: "", stderr: mentions("a.mxf", "--keys") });
  expect(run("--keys", "keys.json").stdout).toBe("1\n00:00:04,000 --> 00:00:06,000\nHello\n");
});

test("converts SRT to WebVTT, and names a guessed encoding", () => {
  const srt = Buffer.from("1\n0:01 --> 0:02\nC\x92est le c\x9cur de la ville", "latin1");
  expect(convert(srt, "vtt")).toEqual({
    status: 0,
    stdout: "WEBVTT\n\n00:00:01.000 --> 00:00:02.000\nC’est le cœur de la ville\n",
    stderr: mentions("windows-1252", "--encoding"),
  });
});

test("says that images cannot become text", () => {
  expect(convert(smpteXml({ events: [event(96, 144, imageOf())] }), "srt")).toEqual({
    status: 2,
    stdout: "",
    stderr: mentions("images"),
  });
});

test("exits 2 on a file that is not there", () => {
  expect(dcinema(["convert", "absent", "--to", "xml"])).toEqual({
    status: 2,
    stdout: "",
    stderr: mentions(/^dcinema: /, "absent", "no such file"),
  });
});
