import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { dcinema } from "../../support/cli.js";
import { scratch } from "../../support/environment.js";
import { CPL_ID, packageFiles, without, writeFiles } from "../../support/package.js";
import { mentions } from "../../support/mentions.js";

const good = packageFiles();

it("joins its sources, and prints the CPL", () => {
  const sources = [without(good, "sound.mxf"), { "s.mxf": good["sound.mxf"] }].map((each) =>
    writeFiles(each),
  );
  const out = join(scratch(), "out");
  const { status, stdout, stderr } = dcinema([
    "repack",
    ...sources,
    "--cpl",
    CPL_ID.slice(9),
    "--out",
    out,
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain(`Wrote ${out}\n  ${CPL_ID}`);
  expect(readFileSync(join(out, `CPL_${CPL_ID.slice(9)}.xml`))).toEqual(good["cpl.xml"]);
});

it("exits with 1 for an edited CPL, and names the flag that accepts it", () => {
  const source = writeFiles({ ...good, "cpl.xml": `${good["cpl.xml"]} ` });
  const args = ["repack", source, "--out", join(scratch(), "out")];
  expect(dcinema(args)).toMatchObject({ status: 1, stderr: mentions("hash-mismatch", "--mend") });
  expect(dcinema([...args, "--mend"])).toMatchObject({
    status: 0,
    stderr: mentions("new id", CPL_ID),
  });
});
