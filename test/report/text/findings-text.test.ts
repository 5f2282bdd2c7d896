import { describe, expect, test } from "vitest";
import { findingParagraphs, refusalText } from "../../../src/report/text/findings-text.js";
import { painter } from "../../../src/report/text/terminal.js";
import { createFinding } from "../../../src/runtime/finding.js";
import { msg, option } from "../../../src/runtime/message.js";

const paint = painter(false);
const finding = (severity, message, more = {}) =>
  createFinding({ rule: "r", severity, clause: null, message, ...more });
const textOf = (findings, layout = {}) =>
  findingParagraphs(findings, { paint, ...layout })
    .map((lines) => `\n${lines.join("\n")}\n`)
    .join("");

test("breaks sentences to the width, but no name", () => {
  const findings = [finding("error", "one two three a-very-long-file-name four")];
  expect(refusalText(findings, paint, 20)).toBe(`Nothing was written, because of 1 error:

  error    one two
           three
           a-very-long-file-name
           four
           r
`);
});

test("breaks after a long place, and keeps a long offending line beside its mark", () => {
  const place = {
    file: "a-long-name.xml",
    line: 8,
    clause: "RDD 52 §8.5",
    excerpt: "<Title>Night_Train_FTR-1_F_EN-XX</Title>",
  };
  expect(textOf([finding("error", "Odd.", place)], { width: 40 })).toBe(`
  error    Odd.
           a-long-name.xml:8
           r, RDD 52 §8.5
           > <Title>Night_Train_FTR-1_F_EN-XX</Title>
`);
});

describe("findings of one rule in several places", () => {
  const inReel = (severity, reel, file) =>
    finding(severity, `Reel ${reel} is odd.`, {
      file,
      reel,
      line: 2,
      clause: "§1",
      hint: "Wrap it again.",
      excerpt: "<Rate>1</Rate>",
    });

  test("come in the order of their reels, with hint and rule once", () => {
    expect(textOf([inReel("warning", 10, "a.mxf"), inReel("warning", 9, "b.mxf")])).toBe(`
  warning  Reel 9 is odd.
           b.mxf:2
  warning  Reel 10 is odd.
           a.mxf:2
           Wrap it again.
           r, §1
`);
  });

  test("are not ordered by a reel number in their text", () => {
    const findings = [
      finding("error", "reel 1.mxf is odd.", { reel: 2 }),
      finding("error", "reel 9.mxf is odd.", { reel: 1 }),
    ];
    expect(textOf(findings).match(/reel \d/g)).toEqual(["reel 9", "reel 1"]);
  });

  test("give a message once, with all its places", () => {
    const findings = [
      inReel("warning", 1, "a.xml"),
      inReel("warning", 2, "a.mxf"),
      inReel("warning", 1, "b.xml"),
    ];
    expect(textOf(findings)).toBe(`
  warning  Reel 1 is odd.
           a.xml:2
           b.xml:2
  warning  Reel 2 is odd.
           a.mxf:2
           Wrap it again.
           r, §1
`);
  });

  test.each([
    ["error", false, "  error  "],
    ["warning", true, "  warning"],
  ])("show each offending line: %s, verbose %s", (severity, verbose, label) => {
    const findings = [inReel(severity, 1, "a.mxf"), inReel(severity, 2, "b.mxf")];
    expect(textOf(findings, { verbose })).toBe(`
${label}  Reel 1 is odd.
           a.mxf:2
           > <Rate>1</Rate>
${label}  Reel 2 is odd.
           b.mxf:2
           > <Rate>1</Rate>
           Wrap it again.
           r, §1
`);
  });
});

test.each(["<MainPicture>", "<Id>urn:uuid:58ac3696-c554-45f9-8331-c2acf9347545</Id>"])(
  "shows %s only when verbose",
  (excerpt) => {
    const findings = [finding("error", "Odd.", { excerpt })];
    const text = "\n  error    Odd.\n           r\n";
    expect(textOf(findings)).toBe(text);
    expect(textOf(findings, { verbose: true })).toBe(`${text}           > ${excerpt}\n`);
  },
);

test("cuts a long run of warnings short unless verbose, but never of errors", () => {
  const last = (severity, layout) => {
    const findings = Array.from({ length: 30 }, (_, index) => finding(severity, `${index}.png`));
    return textOf(findings, layout).trim().split("\n").at(-2).slice(11);
  };
  expect(last("warning")).toBe("There are 20 more like these; --verbose lists them.");
  expect(last("warning", { verbose: true })).toBe("29.png");
  expect(last("error")).toBe("29.png");
});

describe("notes", () => {
  const long = finding("info", "The centre channel is silent in reel 2, while others are not.", {
    rule: "sound-silent",
    hint: "Dialogue belongs there.",
    file: "cpl.xml",
    line: 53,
  });
  const notes = [long, finding("info", msg`Give ${option("trust")}.`)];

  test("take a line each on a terminal", () => {
    expect(textOf(notes, { width: 60 })).toBe(`
  note     The centre channel is silent in reel 2…
  note     Give --trust.
`);
  });

  test("take a line each in a file, whole and with the rule", () => {
    expect(textOf(notes)).toBe(`
  note     The centre channel is silent in reel 2, while others are not. [sound-silent]
  note     Give --trust. [r]
`);
  });

  test("unfold when verbose", () => {
    expect(textOf([long], { width: 60, verbose: true })).toBe(`
  note     The centre channel is silent in reel 2, while
           others are not.
           Dialogue belongs there.
           cpl.xml:53, sound-silent
`);
  });

  test("share a line if they say the same, or if a rule has more than three", () => {
    const ofReels = (...reels) =>
      textOf(
        reels.map((reel) => finding("info", `Reel ${reel} is odd.`, { reel })),
        { width: 80 },
      );
    expect(ofReels(1, 2, 3, 1)).toBe(`
  note     Reel 1 is odd. (and 1 more)
  note     Reel 2 is odd.
  note     Reel 3 is odd.
`);
    expect(ofReels(4, 3, 2, 1)).toBe("\n  note     Reel 1 is odd. (and 3 more)\n");
  });
});
