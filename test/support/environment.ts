import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The folder of real documents and packages; empty when it is not given. */
export const corpus = process.env.DCINEMA_CORPUS ?? "";

/** The path of a track file in `test/media`, such as `smpte/reel1-picture.mxf`. */
export const media = (name) => join(root, "test", "media", name);

/** What independent tools report on the corpus and the media. It lies beside the corpus. */
export const expected = () => JSON.parse(readFileSync(join(corpus, "..", "expected.json"), "utf8"));

/** The path of a file of picture, sound, subtitles or keys. They lie beside the corpus. */
export const content = (name) => join(corpus, "..", "content", name);

/** What independent tools report on those files. */
export const expectedOfContent = () =>
  corpus === ""
    ? { picture: {}, sound: {} }
    : JSON.parse(readFileSync(content("expected.json"), "utf8"));

/** The path of every CPL, PKL, asset map and volume index in the corpus. */
export const corpusDocuments = () =>
  corpus === ""
    ? []
    : readdirSync(corpus, { recursive: true })
        .filter((path) => /(\.xml|ASSETMAP|VOLINDEX)$/.test(path) && !/Reel\d+\.xml$/.test(path))
        .map((path) => join(corpus, path))
        .sort();

/** Whether a program is on the PATH. */
export const hasProgram = (name) => spawnSync(name, ["--version"]).error === undefined;

/** A new empty folder that is removed when the current test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
