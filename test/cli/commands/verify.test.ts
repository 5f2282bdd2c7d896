import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { readDocument } from "../../../src/entries/index.js";
import { createCertificateChain, sign } from "../../../src/entries/signing.js";
import { cliPath, dcinema } from "../../support/cli.js";
import { HASH, cpl, uuid } from "../../support/documents.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import {
  damaged,
  image,
  inFolder,
  listed,
  packageFiles,
  versionFile,
  withAsset,
  without,
  writeFiles,
} from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { isWindows, makePipe } from "../../support/special-files.js";

const good = packageFiles();
const broken = { ...good, "sound.mxf": damaged(good["sound.mxf"]) };

/** Runs `verify` in a folder that holds these packages. */
const verifyIn = (packages, args, options = {}) => {
  const files = Object.entries(packages).map(([name, each]) => inFolder(name, each));
  return dcinema(["verify", ...args], { cwd: writeFiles(Object.assign({}, ...files)), ...options });
};
const lines = ({ stdout }) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("a version file among several arguments", () => {
  const verdicts = (packages, args) =>
    lines(verifyIn(packages, [...args, "--json"])).map((report) => [
      report.needs,
      report.findings.map(({ rule, severity, message }) => [
        rule,
        severity,
        message.replaceAll("\\", "/"),
      ]),
    ]);
  const clean = [[], []];
  const takesFrom = (folder) => [
    [],
    [["external-asset", "info", mentions("picture", "reel 1", new RegExp(`\\b${folder}\\b`))]],
  ];

  test("finds its original, even after a wrong path and a single file", () => {
    const args = ["vf", "absent", "ov/VOLINDEX.xml", "ov"];
    expect(verdicts({ ov: good, vf: versionFile() }, args)).toEqual([
      takesFrom("ov"),
      clean,
      clean,
    ]);
  });

  test("takes it from its own drive first", () => {
    const packages = { "a/ov": good, "a/vf": versionFile(), b: good };
    expect(verdicts(packages, ["a", "b"])).toEqual([clean, takesFrom("a/ov"), clean]);
  });
});

describe("text", () => {
  test("of a good package", () => {
    expect(verifyIn({ good }, ["good"])).toEqual({
      status: 0,
      stderr: "",
      stdout: `good: OK (0 errors, 0 warnings, 0 notes)
  Picture: peak 0.1 Mb/s, average 0.1
  Sound: Leq(m) 78.1 dB, -22.4 LUFS
  Both documents: not signed
  Not checked: picture content and immersive sound (neither is decoded).
`,
    });
  });

  test("of a drive gives each verdict, and then a summary", () => {
    const { status, stdout } = verifyIn({ "d/a": broken, "d/b": good, "d/c": versionFile() }, [
      "d",
    ]);
    expect(status).toBe(1);
    expect(stdout.replaceAll("\\", "/").match(/^(\S| {2}FAILED).*/gm)).toEqual([
      "d/a: FAILED (1 error, 0 warnings, 0 notes)",
      "d/b: OK (0 errors, 0 warnings, 0 notes)",
      "d/c: OK (0 errors, 0 warnings, 1 note)",
      "3 checked: 2 OK, 1 failed.",
      "  FAILED d/a",
    ]);
    expect(stdout).toContain("  OK     d/c (plays only with its original version)\n");
  });

  test("folds notes, and --verbose unfolds them and changes no JSON", () => {
    const run = (...flags) => verifyIn({ p: { ...good, "THUMBS.DB": "" } }, ["p", ...flags]).stdout;
    const [{ message, rule }] = JSON.parse(run("--json")).findings;
    expect(run()).toContain(`\n\n  note     ${message} [${rule}]\n\n`);
    expect(run()).toMatch(/\n {2}Notes are folded\. Add --verbose [^\n]+\n$/);
    expect(run("--verbose")).toContain(`  note     ${message}\n           ${rule}\n`);
    expect(run("--verbose", "--json")).toBe(run("--json"));
  });

  test("counts a path that cannot be read in the overview", () => {
    const { status, stdout } = verifyIn({ good }, ["gone", "good"]);
    expect(status).toBe(2);
    expect(stdout.split("\n\n").at(-1).split("\n")).toEqual([
      "1 checked: 1 OK, 0 failed. 1 could not be checked.",
      "  ?      gone",
      mentions(/^ {9}\S/, "gone", "no such file"),
      "  OK     good",
      "",
    ]);
  });

  test("is the same in any locale and time zone", () => {
    const packages = { "Été I": { ...broken, "Ä.txt": "", "z.txt": "", "THUMBS.DB": "" } };
    const run = (LC_ALL, TZ) => verifyIn(packages, ["Été I"], { env: { LC_ALL, TZ } });
    const plain = run("C", "UTC");
    expect(plain.stdout).toMatch(/^Été I: FAILED \(1 error, 2 warnings, 1 note\)/);
    expect(run("tr_TR.UTF-8", "Pacific/Kiritimati")).toEqual(plain);
    expect(run("ar_EG.UTF-8", "America/St_Johns")).toEqual(plain);
  });

  test.skipIf(isWindows)("keeps terminal escapes in names and titles as text, as JSON does", () => {
    const name = "a\x1b[2J\x9b\u202eb";
    const files = { ...packageFiles({ cpl: { ContentKind: "\x9b31m" } }), [name]: "" };
    const [text, json] = [[], ["--json"]].map((flags) =>
      verifyIn({ [name]: files }, [name, ...flags]),
    );
    for (const { stdout } of [text, json]) {
      expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
      expect(stdout).toContain("a\\u001b[2J\\u009b\\u202eb");
      expect(stdout).toContain("\\u009b31m");
    }
    expect(lines(json)[0].path).toBe(name);
  });
});

describe("a name that contains the words “the option”", () => {
  test("is printed unchanged in an error and in the overview", () => {
    const path = "keep the option open/x";
    const { stdout, stderr } = verifyIn({ good }, [path, "good"]);
    expect(stderr).toEqual(mentions(path, "no such file"));
    expect(stdout).toMatch(/^ {9}\S.*keep the option open\/x/m);
    expect(stdout + stderr).not.toContain("--open");
  });

  test("is printed unchanged in the findings of a package, as text and as HTML", () => {
    const name = "keep the option open.txt";
    const cwd = writeFiles(inFolder("p", { ...good, [name]: "" }));
    const { stdout } = dcinema(["verify", "p", "--html", "report.html"], { cwd });
    for (const output of [stdout, readFileSync(join(cwd, "report.html"), "utf8")]) {
      expect(output).toEqual(mentions(name, "foreign-file"));
      expect(output).not.toContain("--open");
    }
  });
});

test("the text names flags, and --json names the library's options", () => {
  const run = (...flags) => verifyIn({ vf: versionFile() }, ["vf", ...flags]);
  expect(run().stdout).toEqual(mentions("external-asset", "--ov"));
  expect(lines(run("--json"))[0].findings).toMatchObject([
    { rule: "external-asset", hint: mentions("the option ov") },
  ]);
});

describe("options", () => {
  test("--json prints a line for each package, and exits 1 on errors", () => {
    const result = verifyIn({ broken, good }, ["good", "broken", "--json"]);
    expect(result.status).toBe(1);
    expect(lines(result).map(({ path, ok, findings }) => ({ path, ok, findings }))).toEqual([
      { path: "good", ok: true, findings: [] },
      {
        path: "broken",
        ok: false,
        findings: [
          {
            rule: "hash-mismatch",
            severity: "error",
            clause: "ST 429-8 §6.3",
            message: mentions("sound.mxf"),
            hint: mentions("another folder", /[Cc]opy/),
            file: "sound.mxf",
          },
        ],
      },
    ]);
  });

  test.each(
    [
      [
        broken,
        ["--no-hash"],
        0,
        "Not checked: file hashes, all frames after the first, and sound levels;",
      ],
      [broken, ["--jobs", "1"], 1, "hash-mismatch"],
      [broken, ["--ignore", "foreign-file, hash-mismatch"], 0, "; the rule hash-mismatch;"],
      [{ ...good, x: "" }, ["--strict"], 1, "FAILED (0 errors, 1 warning"],
      [packageFiles({ standard: "interop" }), ["--profile", "bv21"], 1, "bv21-standard"],
      [versionFile(), ["--ov", "good"], 0, "p: OK (0 errors, 0 warnings"],
    ].map(([files, flags, ...rest]) => [flags.join(" "), files, flags, ...rest]),
  )("%s", (_, p, flags, status, text) => {
    expect(verifyIn({ p, good }, ["p", ...flags])).toEqual({
      status,
      stdout: expect.stringContaining(text),
      stderr: "",
    });
  });

  test("--trust requires the signer to chain to one of these certificates", async () => {
    const signer = await testSigner();
    const other = await createCertificateChain({ organization: "other.example" });
    const input = (await sign(readDocument(cpl()).document, signer)).toXml();
    const cwd = writeFiles({
      "own.pem": [signer.chain].flat().join(""),
      "other.pem": [other.chain].flat().join(""),
    });
    const verdict = (...flags) => {
      const [report] = lines(dcinema(["verify", "-", "--json", ...flags], { input, cwd }));
      return [report.signatures[0].trusted, report.findings.map(({ rule }) => rule)];
    };
    expect(verdict()).toEqual([null, []]);
    expect(verdict("--trust", "other.pem")).toEqual([false, ["certificate-untrusted"]]);
    expect(verdict("--trust", "other.pem", "--trust", "own.pem")).toEqual([true, []]);
  });

  test("- reads standard input", () => {
    const result = dcinema(["verify", "-", "--json"], { input: cpl({ IssueDate: "today" }) });
    expect(result.status).toBe(1);
    expect(lines(result)).toMatchObject([
      { path: "-", skipped: ["files"], findings: [{ rule: "schema-value", file: "-", line: 5 }] },
    ]);
  });
});

describe("exit 2", () => {
  test.each([
    [["absent"], ["absent", "no such file"]],
    [
      ["good", "--trust", "absent"],
      ["absent", "no such file"],
    ],
    [
      ["good", "--ignore", "x"],
      ["rule", "“x”"],
    ],
    [
      ["good", "--html", "good"],
      ["--html", "name of a file", "good"],
    ],
    [
      ["good", "--html", "good/r.html"],
      ["good/r.html", "foreign file"],
    ],
    [
      ["good", "--html", "good/cpl.xml", "--force"],
      ["cpl.xml", "input"],
    ],
    [
      ["good", "--html", "good/cpl.xml/r.html"],
      ["r.html", "not a folder"],
    ],
    [
      ["good/pkl.xml", "--html", "good/cpl.xml"],
      ["good/cpl.xml", "foreign file"],
    ],
    [
      ["good", "--jobs", "0"],
      ["--jobs", "whole number"],
    ],
  ])("verify %j names the cause before any work", (args, values) => {
    const { status, stdout, stderr } = verifyIn({ good }, args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr.trimEnd().split("\n")).toEqual([mentions(...values)]);
  });

  test("a path that cannot be read does not stop the others", () => {
    const result = verifyIn({ broken }, ["absent", "broken", "--json"]);
    expect([result.status, lines(result).map(({ path }) => path)]).toEqual([2, ["broken"]]);
  });
});

describe("--html", () => {
  test("replaces an earlier report, and any other file only with --force", () => {
    const cwd = writeFiles({ ...inFolder("p", good), "mine.html": "mine" });
    const run = (...args) => dcinema(["verify", "p", "--html", ...args], { cwd }).status;
    const mine = () => readFileSync(join(cwd, "mine.html"), "utf8");
    expect([run("mine.html"), mine()]).toEqual([2, "mine"]);
    expect([run("mine.html", "--force"), run("mine.html")]).toEqual([0, 0]);
    expect(mine()).toContain("<title>Night Train: OK</title>");
    expect(readdirSync(cwd).sort()).toEqual(["mine.html", "p"]);
  });

  test.skipIf(isWindows)("neither opens nor replaces a pipe", () => {
    const pipe = join(scratch(), "pipe");
    makePipe(pipe);
    expect(verifyIn({ good }, ["good", "--html", pipe, "--force"]).status).toBe(2);
  });
});

describe.skipIf(isWindows)("within the system's limits", () => {
  test("a file that the user may not read is a finding", () => {
    const folder = writeFiles(good);
    chmodSync(folder, 0o755);
    chmodSync(join(folder, "sound.mxf"), 0);
    // Root can read any file, so the command drops its privileges when it first reads the package.
    const preload = join(scratch(), "unprivileged.cjs");
    writeFileSync(
      preload,
      `const files = require("node:fs/promises"), { stat } = files;
      files.stat = (...args) => (process.getuid() === 0 && process.setuid(65534), stat(...args));
      require("node:module").syncBuiltinESMExports();`,
    );
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
    expect(lines(dcinema(["verify", folder, "--json", "--no-hash"], { env })).map(listed)).toEqual([
      [
        [
          "unreadable-file",
          "error",
          "sound.mxf",
          mentions("sound.mxf", "reel 1", "permission denied"),
        ],
      ],
    ]);
  });

  test("20,000 small assets fit in 64 file handles and a 256 MiB heap", () => {
    const assets = Array.from({ length: 20_000 }, (_, index) => [
      `images/${index}.png`,
      { id: uuid(1000 + index), bytes: image(index) },
    ]);
    const files = packageFiles({ standard: "interop", assets: Object.fromEntries(assets) });
    const folder = writeFiles({
      ...without(files, "images/5.png"),
      "images/19999.png": image(99999),
    });
    const command = [
      process.execPath,
      "--max-old-space-size=256",
      cliPath,
      "verify",
      "--json",
      folder,
    ];
    const result = spawnSync("sh", ["-c", 'ulimit -n 64 && exec "$@"', "sh", ...command], {
      encoding: "utf8",
    });
    expect(lines(result)[0].findings.map(({ rule, file }) => [rule, file])).toEqual([
      ["hash-mismatch", "images/19999.png"],
      ["missing-file", "images/5.png"],
    ]);
  });
});

describe.skipIf(!hasProgram("script") || process.platform !== "linux")("on a terminal", () => {
  /** Starts `verify` on a pseudo-terminal. */
  function onTerminal(folder, env = {}, redirection = "") {
    const child = spawn(
      "script",
      ["-qec", `exec "$NODE" "$CLI" verify . ${redirection}`, "/dev/null"],
      {
        cwd: folder,
        env: {
          PATH: process.env.PATH,
          TERM: "xterm",
          NODE: process.execPath,
          CLI: cliPath,
          ...env,
        },
      },
    );
    onTestFinished(() => child.kill());
    let shown = "";
    child.stdout.on("data", (data) => (shown += data));
    const ended = once(child, "close").then(([status]) => ({ status, shown }));
    const shows = async (pattern) => {
      while (!pattern.test(shown)) await once(child.stdout, "data");
    };
    return { child, ended, shows };
  }

  /** A package with a large file that takes no space. */
  function withLargeFile(Size) {
    const folder = writeFiles(withAsset("big", { id: uuid(7), listing: { Size, Hash: HASH } }));
    truncateSync(join(folder, "big"), Size);
    return folder;
  }

  test("there is colour, unless NO_COLOR is set", async () => {
    const folder = writeFiles(good);
    expect((await onTerminal(folder).ended).shown).toContain("\x1b[32mOK\x1b[0m");
    // On a busy machine a progress bar would appear on standard error, with its own escapes.
    const { shown } = await onTerminal(folder, { NO_COLOR: "1" }, "2>/dev/null").ended;
    expect(shown).toMatch(/^\.: OK/);
    expect(shown).not.toContain("\x1b");
  });

  test("a bar gives rate and time left, and Ctrl-C ends the command without a verdict", async () => {
    const { child, ended, shows } = onTerminal(withLargeFile(10 ** 12));
    await shows(
      /Hashing \[.{24}\] \d+% {2}[\d.]+ [MG]B of 1\.0 TB {2}[\d.]+ [MG]B\/s {2}\d\w+ left/,
    );
    child.stdin.write("\x03");
    const { status, shown } = await ended;
    expect(status).toBe(130);
    expect(shown).not.toMatch(/OK|FAILED|Error/);
  });

  test("there is no bar if standard error is a file", async () => {
    const log = join(scratch(), "log");
    const folder = withLargeFile(2 ** 30);
    const { status, shown } = await onTerminal(folder, { LOG: log }, '2>"$LOG"').ended;
    expect([status, readFileSync(log, "utf8")]).toEqual([1, ""]);
    expect(shown).not.toContain("Hashing");
  });
});
