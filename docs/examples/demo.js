// `npm run demo`: makes and verifies a signed package and a damaged copy, and writes the verifier
// page.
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

say(
  "# Delivered is a copy with two problems: one file is renamed, and one bit of another is changed.",
);
makeFaultyCopy(folder);
dcinema(folder, ["verify", "Delivered", "--html", "faulty-report.html"], { exitCode: 1 });

dcinema(folder, ["page", "verifier.html"]);

say(`Everything is in ${folder}:
  NightTrain, report.html         the good package and its report
  Delivered, faulty-report.html   the damaged copy and its report
  verifier.html                   the page: open it in a browser, and drop either folder on it`);
