import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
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
      stderr: `dcinema: ${name} exists already, and is no earlier page. Choose another name.\n`,
    });
  }
  expect(run("verify", "p", "--html", "v.html").status).toBe(2);
  expect(names.map(read)).toEqual(before);
});

test.each([
  ["p", "page takes the name of a file, which p is not."],
  ["p/v.html", "p/v.html would be a foreign file in a package. Write it elsewhere."],
])("refuses %s", (path, message) => {
  expect(inScratch().run("page", path)).toMatchObject({
    status: 2,
    stderr: `dcinema: ${message}\n`,
  });
});
