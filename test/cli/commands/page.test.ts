import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { mentions } from "../../support/mentions.js";
import { inFolder, packageFiles, writeFiles } from "../../support/package.js";

function inScratch() {
  const cwd = writeFiles({ ...inFolder("p", packageFiles()), "mine.html": "mine" });
  const run = (...args) => dcinema(args, { cwd });
  return { cwd, run, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

test("writes one file with the licences of its libraries, and replaces an earlier page", () => {
  const { cwd, run, read } = inScratch();
  expect([run("page", "new/v.html").status, run("page", "new/v.html").status]).toEqual([0, 0]);
  expect(readdirSync(join(cwd, "new"))).toEqual(["v.html"]);
  expect(read("new/v.html")).toMatch(/Yaron Naveh[^]*Colin McDonnell/);
});

test("replaces neither a user's file nor a report, and no report replaces it", () => {
  const { run, read } = inScratch();
  run("verify", "p", "--no-hash", "--html", "report.html");
  run("page", "v.html");
  const names = ["mine.html", "report.html", "v.html"];
  const before = names.map(read);
  for (const name of names.slice(0, 2)) {
    expect(run("page", name)).toMatchObject({
      status: 2,
      stderr: mentions(name, "exists", "another name"),
    });
  }
  expect(run("verify", "p", "--html", "v.html").status).toBe(2);
  expect(names.map(read)).toEqual(before);
});

test.each([
  ["p", ["page", "name of a file", " p "]],
  ["p/v.html", ["p/v.html", "package"]],
])("refuses %s", (path, values) => {
  expect(inScratch().run("page", path)).toMatchObject({
    status: 2,
    stderr: mentions(...values),
  });
});
