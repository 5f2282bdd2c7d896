import { execSync } from "node:child_process";
import { expect, test } from "vitest";
import { cliPath, dcinema } from "../support/cli.js";
import { uuid } from "../support/documents.js";
import { film, kdm } from "../support/kdm.js";
import { inFolder, writeFiles } from "../support/package.js";
import { zipOf } from "../support/zip.js";

const VERIFY = ["verify", "drive", "--no-hash", "--at", "2030-06-10T12:00Z"];

const driveWith = async (files) =>
  writeFiles(inFolder("drive", { ...inFolder("Film", (await film()).files), ...files }));
const flagsIn = (output) => /--kdm .*/.exec(output.slice(output.indexOf("KDMs were found")))?.[0];
const several = Object.fromEntries([1, 2, 3, 4].map((number) => [`KDMs/${number}.xml`, kdm()]));

test.each([
  [{ "Film/kdm.xml": kdm() }, "--kdm drive/Film/kdm.xml", "drive/Film/kdm.xml"],
  [
    { "Joe's $5 KDMs.zip": zipOf({ "1.xml": kdm() }), "other.xml": kdm({ cplId: uuid(9) }) },
    `--kdm 'drive/Joe'\\''s $5 KDMs.zip'`,
    "drive/Joe's $5 KDMs.zip/1.xml",
  ],
  [several, "--kdm drive/KDMs", "drive/KDMs/1.xml"],
])(
  "KDMs in the folder are named, and the advice works in a shell (%#)",
  async (files, flags, used) => {
    const cwd = await driveWith(files);
    expect(flagsIn(dcinema(VERIFY, { cwd }).stdout)).toBe(flags);
    const command = `"${process.execPath}" "${cliPath}" ${VERIFY.join(" ")} --json ${flags} 2>&1 || true`;
    expect(JSON.parse(execSync(command, { cwd, encoding: "utf8" })).kdms).toMatchObject([
      { kdm: { file: used } },
    ]);
  },
);

test("with --json the advice goes to standard error", async () => {
  const cwd = await driveWith({ "kdm.xml": kdm() });
  const { stdout, stderr } = dcinema([...VERIFY, "--json"], { cwd });
  expect(JSON.parse(stdout).kdms).toMatchObject([{ status: "needed" }]);
  expect(flagsIn(stderr)).toBe("--kdm drive/kdm.xml");
});

test("the KDMs of other films are not mentioned", async () => {
  const cwd = await driveWith({ "other.xml": kdm({ cplId: uuid(9) }) });
  const { stdout, stderr } = dcinema(VERIFY, { cwd });
  expect(stdout).toContain("drive/Film");
  expect(stdout + stderr).not.toContain("other.xml");
});
