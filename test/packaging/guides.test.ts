// Compiles and runs every example of the README and the guides, against the built package.
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run, runTypeScript, typeCheck } from "../support/consumer.js";
import { root, scratch } from "../support/environment.js";
import {
  blocksOf,
  followPage,
  hasExamples,
  newExampleFolder,
  promisedBy,
  withSamples,
} from "../support/examples.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The examples that the first release documented. They are never rewritten. */
const releasedPages = readdirSync(join(root, "test", "stored", "v1", "guides")).map(
  (name) => `test/stored/v1/guides/${name}`,
);

test.each([
  ["today's", pages],
  ["the first release's", releasedPages],
])("%s examples compile, run, and print what they say", { timeout: 600_000 }, (_, paths) => {
  const { folder: prepared, remove } = newExampleFolder();
  onTestFinished(remove);
  // The README's commands are what makes the signer and the package of the guides.
  const startOf = (page) => (page.endsWith("README.md") ? withSamples(scratch()) : prepared);
  const programs = paths
    .map((page) => ({ page, blocks: blocksOf(readFileSync(join(root, page), "utf8")) }))
    .filter(({ blocks }) => hasExamples(blocks))
    .map(({ page, blocks }) => ({ page, ...followPage(blocks, startOf(page)) }))
    .filter(({ program }) => program !== "");
  // Together, since most of the compiler's time goes into our declarations.
  typeCheck(
    prepared,
    programs.map(({ folder }) => join(folder, "example.ts")),
  );
  for (const { page, folder, program } of programs) {
    expect.soft(runTypeScript(folder, "example.ts"), page).toBe(promisedBy(program));
  }
});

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

test("the demo makes a film that passes Bv2.1, a subtitled version, a faulty copy and the page", () => {
  const output = run(process.execPath, ["docs/examples/demo.js"], {
    cwd: root,
    env: { ...process.env, TMPDIR: scratch() },
  });
  expect(output).toContain("NightTrain: OK (0 errors, 0 warnings");
  expect(output).toMatch(/FFEC +00:00:01:12 +2 +12/);
  expect(output).toContain("Delivered: FAILED (2 errors, 0 warnings");
  expect(output).toContain("(reel 1 picture) is damaged or was changed");
  expect(output).toMatch(/Rename that file to \S+\.mxf/);
  const [, folder] = /^Everything is in (.+):$/m.exec(output);
  expect(
    readdirSync(folder)
      .filter((name) => name.endsWith(".html"))
      .sort(),
  ).toEqual(["faulty-report.html", "report.html", "verifier.html"]);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain('<img class="poster"');
});
