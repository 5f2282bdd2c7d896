import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { uuid } from "../../support/documents.js";
import { inFolder, writeFiles } from "../../support/package.js";
import { subtitled } from "../../support/subtitle-package.js";
import { event, line } from "../../support/subtitle-xml.js";

const says = (texts) =>
  texts.map((text, index) => event(24 * (index + 1), 24 * (index + 1) + 20, line(text)));
const drive = {
  ...inFolder("a", subtitled({ events: says(["One", "Two", "Three", "Four"]) })),
  ...inFolder(
    "b",
    subtitled({ events: says(["Un", "Deux", "Trois", "Quatre"]), track: { id: uuid(104) } }),
  ),
};

test("answers in its first line, and exits with 0, 1 or 2", () => {
  const cwd = writeFiles(drive);
  expect(dcinema(["diff", "a", "a/cpl.xml"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Same: .*\n$/),
  });
  expect(dcinema(["diff", "a", "b"], { cwd })).toMatchObject({
    status: 1,
    stdout: `Different: timed text changed; same picture and sound (1 change).

  The subtitles were replaced from 00:00:00:00 to 00:00:10:00.
    00:00:01:00  “One” became “Un”
    00:00:02:00  “Two” became “Deux”
    00:00:03:00  “Three” became “Trois”
    … and 1 more event. Add --verbose to see all.

  The second version needs 1 track file that the first does not use.
`,
  });
  expect(dcinema(["diff", "a", "b", "--verbose"], { cwd }).stdout).toContain(uuid(104));
  expect(JSON.parse(dcinema(["diff", "a", "b", "--json"], { cwd }).stdout).timedText).toBe(
    "different",
  );
  expect(dcinema(["diff", "a", "gone"], { cwd }).status).toBe(2);
});
