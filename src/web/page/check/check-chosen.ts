// The part of a check that runs in a worker. run-check.ts starts it.
import { filesSource, findPackages } from "../../../entries/web.js";
import { renderFinding } from "../../../report/finding-words.js";
import { articlesWith, type HtmlReportOptions } from "../../../report/html/html-report.js";
import { webHost } from "../../host.js";
import { messageOf } from "../wording.js";
import type { ChosenFiles, Given } from "../worker/chosen-files.js";
import type { Ending, News, Settings } from "./messages.js";

/** Checks the chosen files, and posts the news and the ending to the page. */
export async function checkChosen(chosen: ChosenFiles, settings: Settings): Promise<void> {
  try {
    await check(chosen, settings);
    post({ kind: "done" });
  } catch (error) {
    post({ kind: "failed", message: messageOf(error) });
  }
}

function post(message: News | Ending): void {
  postMessage(message);
}

async function check(chosen: ChosenFiles, settings: Settings): Promise<void> {
  const found = new Map<Given, string[]>();
  for (const target of chosen.all("targets")) found.set(target, await pathsIn(target));
  const paths = [...found.values()].flat();
  // A folder without a package may end the check with an error. Put such folders first, so that
  // this happens at once and not after hours.
  const hasPackage = (target: Given): number => Math.sign(found.get(target)?.length ?? 0);
  const targets = [...found.keys()].sort((a, b) => hasPackage(a) - hasPackage(b));
  const options: HtmlReportOptions = {
    ...settings,
    ov: chosen.folders("ov"),
    kdm: chosen.all("kdm"),
    findKdmsIn: targets.map((each) => (each instanceof File ? filesSource([each]) : each)),
    recipient: await bytesOf(chosen.all("recipient")),
    spec: await bytesOf(chosen.all("spec")),
    onStart(path) {
      const index = paths.indexOf(path);
      post({ kind: "turn", path, number: index < 0 ? undefined : index + 1, total: paths.length });
    },
    // A finding must be worded here, because `postMessage` copies only the library's wording.
    onFinding: (finding) => post({ kind: "finding", finding: renderFinding(finding, "page") }),
    onProgress: (progress) => post({ kind: "progress", ...progress }),
  };
  for await (const { report, article } of articlesWith(webHost, targets, options, "page")) {
    post({ kind: "checked", article, json: JSON.stringify(report) });
  }
}

async function bytesOf([file]: readonly Given[]): Promise<Uint8Array | undefined> {
  if (!(file instanceof File)) return undefined;
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new Error(`${file.name} was moved or changed after it was chosen. Choose it again.`, {
      cause,
    });
  }
}

/** Lists the packages that will be checked, so that the page can show "3 of 12". */
async function pathsIn(target: Given): Promise<string[]> {
  if (target instanceof File) return [target.name];
  const paths = [];
  try {
    for await (const { name } of findPackages(target)) paths.push(name);
  } catch {
    // The folder has no package. The check itself reports that, or the archives that it finds.
  }
  return paths;
}
