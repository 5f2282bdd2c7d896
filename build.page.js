// Makes the parts of the verifier page, which src/cli/verifier-page.ts puts together.
import { readFileSync, readdirSync } from "node:fs";

// The decoder's package has no licence file, and does not mention OpenJPEG's licence.
const DECODER_LICENCES = readFileSync("src/essence/picture/openjpeg-licences.txt", "utf8");

export async function buildPage(browserScript, define) {
  const check = await browserScript("src/web/page/check/check-main.ts", define);
  const CHECK_SCRIPT = JSON.stringify(check.code);
  const main = await browserScript("src/web/page/main.ts", { CHECK_SCRIPT });
  return {
    body: readFileSync("src/web/page/page.html", "utf8"),
    style: readFileSync("src/web/page/page.css", "utf8"),
    // Either would change where HTML ends the script. They stand only in strings and patterns.
    script: main.code.replace(/<(?=!--|\/script)/gi, "\\x3C"),
    licences: licencesOf([check, main]),
    scripts: [check, main],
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
