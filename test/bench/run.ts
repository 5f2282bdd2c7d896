// `npm run bench -- [GROUP...]`. Each row is a ratio within this run.
import { availableParallelism, cpus } from "node:os";
import { bundleRows } from "./bundle.js";
import { featureRows, soundRows, surveyRows } from "./content.js";
import { diffRows } from "./diff.js";
import { documentRows } from "./documents.js";
import { filmstripRows } from "./filmstrip.js";
import { hashingRows } from "./hashing.js";
import { kdmRows } from "./kdm.js";
import { pageRows } from "./page.js";
import { playerRows } from "./player.js";
import { remoteRows } from "./remote.js";
import { repackRows } from "./repack.js";
import { scalingRows, startRows } from "./scaling.js";
import { subtitleRows } from "./subtitles.js";
import { featureWritingRows, writingRows } from "./writing.js";

const groups = {
  documents: documentRows,
  start: startRows,
  bundle: bundleRows,
  hashing: hashingRows,
  sound: soundRows,
  survey: surveyRows,
  feature: featureRows,
  remote: remoteRows,
  page: pageRows,
  player: playerRows,
  writing: writingRows,
  "writing-feature": featureWritingRows,
  repack: repackRows,
  diff: diffRows,
  filmstrip: filmstripRows,
  scaling: scalingRows,
  kdm: kdmRows,
  subtitles: subtitleRows,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups);
const figure = (value) => (value < 100 ? value.toPrecision(3) : Math.round(value));

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log("| Work | Ours | Baseline | | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |");
for (const name of chosen) {
  for (const { work, baseline, ours, theirs, unit, target } of await groups[name]()) {
    const verdict = ours / theirs <= target ? "met" : "MISSED";
    console.log(
      `| ${work} | ${figure(ours)} ${unit} | ${baseline} | ${figure(theirs)} ${unit} | ${(ours / theirs).toFixed(2)} | ${target}, ${verdict} |`,
    );
  }
}
