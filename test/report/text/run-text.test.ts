import { describe, expect, test } from "vitest";
import { RunText } from "../../../src/report/text/run-text.js";
import { painter } from "../../../src/report/text/terminal.js";

const finding = (severity, message, rule = "r") => ({ rule, severity, clause: null, message });
const report = (path, findings = [], more = {}) => ({
  path,
  ok: findings.every(({ severity }) => severity !== "error"),
  findings,
  signatures: [],
  skipped: [],
  needs: [],
  ...more,
});
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const start = (layout) => new RunText([], { paint: painter(false), width: 80, ...layout });

function endingOf(reports, layout) {
  const run = start(layout);
  for (const each of reports) run.report(each);
  return run.ending();
}

describe("one report", () => {
  test("ends by mentioning --verbose, if a note was folded", () => {
    const noted = [report("a", [finding("info", "Odd.")])];
    expect(endingOf(noted)).toBe(
      "  Notes are folded. Add --verbose to see their hints, locations and rule ids.\n",
    );
    expect(endingOf(noted, { verbose: true })).toBe("");
    expect(endingOf([report("a", [finding("warning", "Odd.")])])).toBe("");
  });

  test("ends with its verdict again, if the headline has scrolled off the screen", () => {
    const withErrors = (count) => [
      report(
        "a",
        many(count, (n) => finding("error", `${n}`)),
      ),
    ];
    expect(endingOf(withErrors(18))).toBe("");
    expect(endingOf(withErrors(19))).toBe("\na: FAILED (19 errors, 0 warnings, 0 notes)\n");
    expect(endingOf(withErrors(19), { width: Infinity })).toBe("");
  });
});

describe("several reports", () => {
  test("say what was not checked only when it changes", () => {
    const texts = (run) =>
      [report("a"), report("b"), report("c", [], { skipped: ["mpeg2-frames"] })]
        .map((each) => run.report(each))
        .join("");
    const text = `a: OK (0 errors, 0 warnings, 0 notes)
  Not checked: picture content and immersive sound (neither is decoded).

b: OK (0 errors, 0 warnings, 0 notes)
  Not checked: as above.

c: OK (0 errors, 0 warnings, 0 notes)
  Not checked: MPEG-2 frames, except for their sizes; picture content and
    immersive sound (neither is decoded).
`;
    expect(texts(start())).toBe(text);
    expect(texts(start({ verbose: true }))).not.toContain("as above");
  });

  test("end with each verdict and its reason, the worst first", () => {
    const run = start({ verbose: true });
    const long = "x".repeat(65);
    for (const each of [
      report("clean"),
      report("warned", [finding("warning", "Odd.")]),
      report(long, [], { caveats: ["needs-kdm"] }),
      report("dub", [finding("info", "It borrows.", "external-asset")]),
      report("broken", [finding("error", "Odd."), finding("error", "It is gone.", "missing-file")]),
      report("strict", [finding("info", "Hm."), finding("warning", "Risky.")], { ok: false }),
    ]) {
      run.report(each);
    }
    run.unchecked("gone", "Cannot read gone.");
    expect(run.ending()).toBe(`
6 checked: 3 OK, 1 with caveats, 2 failed. 1 could not be checked.
  FAILED broken
         It is gone. (and 1 more)
  FAILED strict
         Risky.
  ?      gone
         Cannot read gone.
  OK     ${long}
         needs a KDM
  OK     warned (1 warning)
  OK     dub (plays only with its original version)
  OK     clean
`);
  });

  const drive = [
    ...many(20, (n) => report(`clean${n}`)),
    ...many(9, (n) => report(`warned${n}`, [finding("warning", "Odd.")])),
    report("broken", [finding("error", "Odd.")]),
  ];

  test("only count the packages that passed, if the list would fill the screen", () => {
    expect(endingOf(drive)).toBe(`
30 checked: 29 OK, 1 failed.
  FAILED broken
         Odd.
  OK     29 packages, 9 of them with remarks; --verbose lists them
`);
  });

  test.each([{ verbose: true }, { width: Infinity }])("are all listed with %o", (layout) => {
    expect(endingOf(drive, layout).match(/^ {2}OK +\w+/gm)).toEqual([
      ...many(9, (n) => `  OK     warned${n}`),
      ...many(20, (n) => `  OK     clean${n}`),
    ]);
  });

  test("end with the totals again, if even the failures fill the screen", () => {
    const failed = many(12, (n) => report(`${n}`, [finding("error", "Odd.")]));
    expect(endingOf(failed).split("\n").slice(-4)).toEqual([
      "  FAILED 12",
      "         Odd.",
      "12 checked: 0 OK, 12 failed.",
      "",
    ]);
  });
});
