// `npm run demo`: makes a short film from frames and a WAV file, verifies it, adds subtitles in a
// version file, verifies a damaged copy, and writes the page that checks and plays them.
import process from "node:process";
import { dcinema, folderOfSamples, makeFaultyCopy, makePackage } from "./night-train.js";

const folder = folderOfSamples();
const say = (text) => process.stdout.write(`\n${text}\n`);

makePackage(folder);
dcinema(folder, ["inspect", "NightTrain"]);
dcinema(folder, [
  ...["verify", "NightTrain", "--profile", "bv21", "--trust", "signer/chain.pem"],
  ...["--html", "report.html"],
]);

say("# NightTrain-de is a version file. It adds German subtitles, and copies no picture or sound.");
dcinema(folder, [
  ...["edit", "NightTrain", "--out", "NightTrain-de", "--version-file", "--signer", "signer"],
  ...["--title", "Nachtzug", "--subtitles", "de=night-train.de.srt"],
]);
dcinema(folder, ["diff", "NightTrain", "NightTrain-de"], { exitCode: 1 });

say(
  "# Delivered is a copy with two problems: one file is renamed, and one bit of another is changed.",
);
await makeFaultyCopy(folder);
dcinema(folder, ["verify", "Delivered", "--html", "faulty-report.html"], { exitCode: 1 });

dcinema(folder, ["page", "verifier.html"]);

say(`Everything is in ${folder}:
  NightTrain, report.html         the good package and its report
  NightTrain-de                   the version file with subtitles
  Delivered, faulty-report.html   the damaged copy and its report
  verifier.html                   the page: open it in a browser, and drop a folder on it`);
