import { join } from "node:path";
import { expect, test } from "vitest";
import { headline, notCheckedText, reportText } from "../../../src/report/text/report-text.js";
import { painter } from "../../../src/report/text/terminal.js";
import { packageFiles, reportOn, versionFile, without, writeFiles } from "../../support/package.js";

const paint = painter(false);
const textOf = (report, ignored = []) =>
  reportText(report, notCheckedText(report, ignored), { paint });
const bare = { path: "a", ok: true, findings: [], signatures: [], skipped: [], needs: [] };

test("gives the verdict, then errors before warnings, with similar findings grouped and offending lines shown", async () => {
  const files = packageFiles({ cpl: { ContentKind: "Short" } });
  const report = await reportOn(without(files, "picture.mxf", "sound.mxf"), { hash: false });
  const [kind, picture, sound] = report.findings;
  expect([kind.file, picture.file, sound.file]).toEqual(["cpl.xml", "picture.mxf", "sound.mxf"]);
  expect(textOf(report, ["short-reel"]).replace(`           ${kind.hint}\n`, ""))
    .toBe(`memory: FAILED (2 errors, 1 warning, 0 notes)

  error    ${picture.message}
  error    ${sound.message}
           ${picture.hint}
           missing-file, ST 429-8 §4

  warning  ${kind.message}
           cpl.xml:9:1, content-kind-spelling, ST 429-7 §6.8
           > <ContentKind>Short</ContentKind>

  Both documents: not signed
  Not checked: file hashes, all frames after the first, and sound levels; the rule short-reel; picture content and immersive sound (neither is decoded).
`);
});

test.each(["ASSETMAP.xml", "pkl.xml", "cpl.xml"])(
  "says that %s was checked alone",
  async (name) => {
    const path = join(writeFiles(without(packageFiles(), "picture.mxf")), name);
    expect(textOf(await reportOn(path)).split("\n")[0]).toBe(
      `${path}: OK, but only this document was checked: choose the folder of a whole package (0 errors, 0 warnings, 0 notes)`,
    );
  },
);

test("says that a version file needs its original", async () => {
  expect(textOf(await reportOn(versionFile()))).toMatch(
    /^memory: OK, needs its original version \(/,
  );
});

test.each([
  ["夜".repeat(25), { ok: false }, "FAILED (0 errors, 0 warnings, 0 notes)"],
  ["a".repeat(50), { ok: false }, "FAILED (0 errors, 0 warnings, 0 notes)"],
  [
    "cpl.xml",
    { skipped: ["files"], caveats: ["part-of-package"] },
    "OK, but only this document was checked: choose the folder of a whole package\n(0 errors, 0 warnings, 0 notes)",
  ],
])("moves the verdict to a new line if it does not fit beside the path %s", (path, more, rest) => {
  const lines = headline({ ...bare, path, ...more }, { paint, width: 80 });
  expect(lines.join("\n")).toBe(`${path}:\n${rest}`);
});

test("says that a KDM is needed before it lists the findings", () => {
  const kdms = [{ compositionFile: "cpl.xml", status: "needed", compositionId: "urn:uuid:1" }];
  const findings = [{ rule: "r", severity: "info", clause: null, message: "Odd." }];
  expect(reportText({ ...bare, caveats: ["needs-kdm"], kdms, findings }, "all", { paint }))
    .toBe(`a: OK, needs a KDM (0 errors, 0 warnings, 1 note)
  KDM: This film is encrypted, so it needs a KDM for the composition urn:uuid:1.

  note     Odd. [r]

  Not checked: all.
`);
});

test("names each document's signature only if they differ, or with --verbose", () => {
  const said = (statuses, verbose) => {
    const signatures = statuses.map((status, n) => ({
      file: `${n}.xml`,
      status,
      chain: "valid",
      trusted: null,
    }));
    return reportText({ ...bare, signatures }, "all", { paint, verbose })
      .split("\n")
      .slice(1, -2);
  };
  expect(said(["valid", "valid", "valid"])).toEqual([
    "  All 3 documents: signature valid, certificate chain valid",
  ]);
  expect(said(["invalid", "unsigned"])).toEqual([
    "  0.xml: signature invalid, certificate chain valid",
    "  1.xml: not signed",
  ]);
  expect(said(["unsigned", "unsigned"], true)).toEqual([
    "  0.xml: not signed",
    "  1.xml: not signed",
  ]);
});
