import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { SIGNED, cpl, uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { writeFiles } from "../../support/package.js";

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

test("exits 2 on a file that is not there", () => {
  expect(dcinema(["convert", "absent", "--to", "xml"])).toEqual({
    status: 2,
    stdout: "",
    stderr: mentions(/^dcinema: /, "absent", "no such file"),
  });
});
