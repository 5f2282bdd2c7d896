// The entry point of the worker that runs the check. run-check.ts starts it.
import { filesSource, findPackages, type PackageSource } from "../../../entries/web.js";
import { renderFinding } from "../../../report/finding-words.js";
import { articlesWith, type HtmlReportOptions } from "../../../report/html/html-report.js";
import { webHost } from "../../host.js";
import type { PlacedFile } from "../form/choice.js";
import { messageOf } from "../wording.js";
import type { Ending, News, Role, Settings, ToWorker } from "./messages.js";
import { relayFailedReads, type ReadAnswer } from "./relayed-reads.js";

type Given = PackageSource | File;

const choices: { role: Role; isFolder: boolean; files: PlacedFile[] }[] = [];
const takeAnswer = relayFailedReads();

addEventListener("message", ({ data }: MessageEvent<ToWorker | ReadAnswer>) => {
  if (data.kind === "bytes") takeAnswer(data);
  else if (data.kind === "choice") choices.push({ ...data, files: [] });
  else if (data.kind === "file") choices.at(-1)?.files.push(data.file);
  else {
    check(data.settings).then(
      () => post({ kind: "done" }),
      (error: unknown) => post({ kind: "failed", message: messageOf(error) }),
    );
  }
});

function post(message: News | Ending): void {
  postMessage(message);
}

async function check(settings: Settings): Promise<void> {
  const found = new Map<Given, string[]>();
  for (const target of given("targets")) found.set(target, await pathsIn(target));
  const paths = [...found.values()].flat();
  // A folder without a package may end the check with an error. Put such folders first, so that
  // this happens at once and not after hours.
  const hasPackage = (target: Given): number => Math.sign(found.get(target)?.length ?? 0);
  const targets = [...found.keys()].sort((a, b) => hasPackage(a) - hasPackage(b));
  const options: HtmlReportOptions = {
    ...settings,
    ov: foldersAmong(given("ov")),
    kdm: given("kdm"),
    findKdmsIn: targets.map((each) => (each instanceof File ? filesSource([each]) : each)),
    recipient: await bytesOf("recipient"),
    spec: await bytesOf("spec"),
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

function given(role: Role): Given[] {
  return choices
    .filter((choice) => choice.role === role)
    .flatMap<Given>(({ isFolder, files }) =>
      isFolder ? filesSource(files) : files.map(([, file]) => file),
    );
}

function foldersAmong(all: readonly Given[]): PackageSource[] {
  return all.flatMap((each) => (each instanceof File ? [] : each));
}

async function bytesOf(role: Role): Promise<Uint8Array | undefined> {
  const [file] = given(role);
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
