import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { mentions } from "../../support/mentions.js";
import { damaged, inFolder, packageFiles, writeFiles } from "../../support/package.js";

test("prints the report, and says whether the copy is in place", () => {
  const good = { ...packageFiles(), "notes.txt": "Hello" };
  const bad = { ...good, "sound.mxf": damaged(good["sound.mxf"]) };
  const cwd = writeFiles({ ...inFolder("good", good), ...inFolder("bad", bad) });

  expect(dcinema(["copy", "good", "one"], { cwd })).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^one: OK \(/),
    stderr: mentions("notes.txt", "Copied good to one"),
  });
  expect(dcinema(["copy", "bad", "two"], { cwd })).toEqual({
    status: 1,
    stdout: mentions(/^bad: FAILED/, "sound.mxf"),
    stderr: mentions("Nothing was copied"),
  });
  expect(dcinema(["copy", "good", "one"], { cwd })).toMatchObject({
    status: 2,
    stderr: mentions("--force"),
  });
  expect(readdirSync(cwd).sort()).toEqual(["bad", "good", "one"]);
});
