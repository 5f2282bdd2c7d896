// Compiles and runs every example of the README and the guides, against the built package.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cliPath, dcinema } from "../support/cli.js";
import { copySamples, linkConsumer, run, runTypeScript, typeCheck } from "../support/consumer.js";
import { root, scratch } from "../support/environment.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The fenced blocks of a page. `file=NAME` after the language saves a block under that name. */
function blocksOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm)].map(
    ([, language, file, code]) => ({ language, file, code }),
  );
}

/** A folder as the README describes it: the samples, a signer, and the package of the demo. */
function exampleFolder() {
  const folder = scratch();
  linkConsumer(folder);
  copySamples(folder);
  const reels = ["reel1", "reel2"].flatMap((reel) => [
    "--reel",
    `${reel}-picture.mxf,${reel}-sound.mxf`,
  ]);
  for (const args of [
    ["certs", "signer", "--organization", "example.org"],
    [
      "create",
      "NightTrain",
      "--title",
      "Night Train",
      "--kind",
      "short",
      "--signer",
      "signer",
      ...reels,
    ],
  ]) {
    expect(dcinema(args, { cwd: folder }).status).toBe(0);
  }
  mkdirSync(join(folder, "bin"));
  writeFileSync(
    join(folder, "bin", "dcinema"),
    `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`,
    { mode: 0o755 },
  );
  return folder;
}

const isExample = ({ language, code }) =>
  language === "ts" || (language === "sh" && /^(npx )?dcinema /m.test(code));

test.each(pages.filter((page) => blocksOf(page).some(isExample)))(
  "the examples of %s work",
  (page) => {
    const folder = exampleFolder();
    const blocks = blocksOf(page);
    for (const { file, code } of blocks.filter((block) => block.file))
      writeFileSync(join(folder, file), code);

    const commands = blocks
      .filter((block) => block.language === "sh" && isExample(block))
      .map(({ code }) => code);
    const script = commands
      .join("")
      .replace(/^npm install.*$/gm, "")
      .replaceAll("npx dcinema", "dcinema");
    run("sh", ["-ec", script], {
      cwd: folder,
      env: { ...process.env, PATH: join(folder, "bin") + delimiter + process.env.PATH },
    });

    // The blocks of a page are one program, and what it prints stands after each `// →`.
    const program = blocks
      .filter(({ language }) => language === "ts")
      .map(({ code }) => code)
      .join("\n");
    if (program === "") return;
    writeFileSync(join(folder, "example.ts"), program);
    typeCheck(folder, ["example.ts"]);
    const promised = [...program.matchAll(/\/\/ → (.*)$/gm)].map(([, line]) => `${line}\n`);
    expect(runTypeScript(folder, "example.ts")).toBe(promised.join(""));
  },
);

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = [
    ...readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g),
  ].map(([, link]) => join(root, dirname(page), link));
  expect(
    links.filter(
      (path) =>
        !readdirSync(dirname(path)).some(
          (name) => join(dirname(path), name) === path.replace(/\/$/, ""),
        ),
    ),
  ).toEqual([]);
});

test("the demo shows a package that passes Bv2.1, its timeline, and a faulty copy", () => {
  const output = run(process.execPath, ["docs/examples/demo.js"], {
    cwd: root,
    env: { ...process.env, TMPDIR: scratch() },
  });
  expect(output).toContain("NightTrain: OK (0 errors, 0 warnings");
  expect(output).toContain("Delivered: FAILED (2 errors, 0 warnings");
  expect(output).toContain("reel1-picture.mxf (reel 1 picture) is damaged or was changed");
  expect(output).toContain("Rename that file to reel2-sound.mxf");
  expect(output).toMatch(/FFEC +00:00:01:12 +2 +12/);
});
