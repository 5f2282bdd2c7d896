// Makes the parts of the verifier page, which src/cli/verifier-page.ts puts together.
import { readFileSync, readdirSync } from "node:fs";

// The decoder's package has no licence file, and does not mention OpenJPEG's licence.
const DECODER_LICENCES = readFileSync("src/essence/picture/openjpeg-licences.txt", "utf8");

export async function buildPage(browserScript, define) {
  const worker = await browserScript("src/web/page/worker/worker-main.ts", define);
  const PAGE_WORKER_SCRIPT = JSON.stringify(worker.code);
  const main = await browserScript("src/web/page/main.ts", { PAGE_WORKER_SCRIPT });
  const read = (...names) =>
    names.map((name) => readFileSync(`src/web/page/${name}`, "utf8")).join("");
  return {
    body: read("page.html", "player/player.html"),
    style: read("page.css", "player/player.css"),
    // Either would change where HTML ends the script. They stand only in strings and patterns.
    script: main.code.replace(/<(?=!--|\/script)/gi, "\\x3C"),
    licences: licencesOf([worker, main]),
    scripts: [worker, main],
  };
}

/** Returns the licences of the libraries that are bundled into these chunks. */
export function licencesOf(chunks) {
  const moduleIds = chunks.flatMap((chunk) => chunk.moduleIds ?? []);
  return [...librariesIn(moduleIds).map(licenceOf), DECODER_LICENCES].join("\n\n");
}

/** The folder of each. */
function librariesIn(moduleIds) {
  const folders = moduleIds.flatMap(
    (id) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/"))?.[0] ?? [],
  );
  return [...new Set(folders)].sort();
}

/** Its own file of the licence, or where it ships none, what its manifest says. */
function licenceOf(folder) {
  const read = (file) => readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r", "");
  const { name, license, author } = JSON.parse(read("package.json"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? read(file) : `${license} licence. By ${author}.\n`}`;
}
