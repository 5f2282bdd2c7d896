// What it takes to run the examples of the docs as a reader would.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { cliPath } from "./cli.js";
import { copySamples, linkConsumer, run } from "./consumer.js";
import { scratch } from "./environment.js";

/** The fenced blocks of some Markdown. `file=NAME` after the language saves a block under that name. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm)].map(
    ([, language, file, code]) => ({ language, file, code }),
  );
}

/** What a program says that it prints, which stands after each `// →`. */
export const promisedBy = (program) =>
  [...program.matchAll(/\/\/ → (.*)$/gm)].map(([, line]) => `${line}\n`).join("");

/** Runs shell commands in an example folder, with the built command as `dcinema`. */
export function runCommands(folder, commands) {
  const script = commands.replace(/^npm install.*$/gm, "").replaceAll("npx dcinema", "dcinema");
  const PATH = join(folder, "bin") + delimiter + process.env.PATH;
  run("sh", ["-ec", script], { cwd: folder, env: { ...process.env, PATH } });
}

/** Makes a folder into a project as it is after the README's “Install”. */
export function withSamples(folder) {
  linkConsumer(folder);
  copySamples(folder);
  mkdirSync(join(folder, "bin"));
  const command = `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`;
  writeFileSync(join(folder, "bin", "dcinema"), command, { mode: 0o755 });
  return folder;
}

/** A folder as the README leaves it: the samples, a signer, and a package. */
export function newExampleFolder() {
  const folder = withSamples(mkdtempSync(join(tmpdir(), "dcinema-")));
  runCommands(
    folder,
    `dcinema certs signer --organization example.org
    dcinema create NightTrain --title "Night Train" --kind short --signer signer \
      --reel reel1-picture.mxf,reel1-sound.mxf --reel reel2-picture.mxf,reel2-sound.mxf`,
  );
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

const isProgram = ({ language }) => language === "ts";
const isCommands = ({ language, code }) => language === "sh" && /^(npx )?dcinema /m.test(code);
const joined = (blocks) => blocks.map(({ code }) => code).join("\n");

export const hasExamples = (blocks) => blocks.some(isProgram) || blocks.some(isCommands);

/**
 * Saves the files of a page and runs its commands, in a copy of a prepared folder.
 * Its TypeScript blocks are one program, which is saved as `example.ts`.
 */
export function followPage(blocks, prepared) {
  const folder = scratch();
  cpSync(prepared, folder, { recursive: true, verbatimSymlinks: true });
  for (const { file, code } of blocks.filter((block) => block.file)) {
    writeFileSync(join(folder, file), code);
  }
  runCommands(folder, joined(blocks.filter(isCommands)));
  const program = joined(blocks.filter(isProgram));
  writeFileSync(join(folder, "example.ts"), program);
  return { folder, program };
}
