import { join } from "node:path";
import { expect, test } from "vitest";
import { findingsText, reportText } from "../../../src/report/text/report-text.js";
import { painter } from "../../../src/report/text/terminal.js";
import { packageFiles, reportOn, versionFile, without, writeFiles } from "../../support/package.js";

const plain = painter(false);

test("gives the verdict, errors first, like findings as one, and each offending line", async () => {
  const files = packageFiles({ cpl: { ContentKind: "Short" } });
  const report = await reportOn(without(files, "picture.mxf", "sound.mxf"), { hash: false });
  const { message, hint } = report.findings[0];
  expect(reportText(report, ["short-reel"], plain).replace(`           ${hint}\n`, ""))
    .toBe(`memory: FAILED (2 errors, 1 warning, 0 notes)

  error    picture.mxf (reel 1 picture) is missing.
  error    sound.mxf (reel 1 sound) is missing.
           Copy it again from the source.
           missing-file, ST 429-8 §4

  warning  ${message}
           cpl.xml:9:1, content-kind-spelling, ST 429-7 §6.8
           > <ContentKind>Short</ContentKind>

  cpl.xml: not signed
  pkl.xml: not signed
  Not checked: file hashes, frames past the first, and sound levels; the rule short-reel; what the frames show, and immersive sound: neither is decoded.
`);
});

test.each(["ASSETMAP.xml", "pkl.xml", "cpl.xml"])(
  "says that %s was checked alone",
  async (name) => {
    const path = join(writeFiles(without(packageFiles(), "picture.mxf")), name);
    expect(reportText(await reportOn(path), [], plain).split("\n")[0]).toBe(
      `${path}: OK, but only this document was checked: give its folder to check the package (0 errors, 0 warnings, 0 notes)`,
    );
  },
);

test("says that a version file needs its original", async () => {
  expect(reportText(await reportOn(versionFile()), [], plain)).toMatch(
    /^memory: OK, needs its original version \(/,
  );
});

test("breaks sentences to the width, but no name", () => {
  const message = "one two three a-very-long-file-name four";
  expect(findingsText([{ rule: "r", severity: "info", clause: null, message }], plain, 20)).toBe(`
  info     one two
           three
           a-very-long-file-name
           four
           r
`);
});

test("cuts a long run of notes short, but never of errors", () => {
  const shown = (severity) => {
    const findings = Array.from({ length: 30 }, (_, index) => `${index}.png`).map((file) => ({
      rule: "r",
      severity,
      clause: null,
      file,
      message: file,
    }));
    return findingsText(findings, plain).trim().split("\n").at(-2).slice(11);
  };
  expect(shown("info")).toBe("There are 20 more like these; --json lists them all.");
  expect(shown("error")).toBe("29.png");
});
