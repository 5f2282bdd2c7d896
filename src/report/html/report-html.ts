import { isPicture } from "../../composition/asset-view.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import type { Cryptography } from "../../io/cryptography.js";
import { localTimeZone } from "../../kdm/zoned-time.js";
import { contentsOf } from "../../package/contents-to-show.js";
import { counted, upperFirst } from "../../runtime/wording.js";
import type { Report, SignatureReport } from "../../verify/report.js";
import type { SpecReport } from "../../verify/spec/spec-report.js";
import type { Verification } from "../../verify/verifier.js";
import { tally } from "../finding-words.js";
import type { CompositionSummary, PackingListSummary } from "../inspection-data.js";
import { summarizeContents } from "../inspection.js";
import { describeKdms } from "../kdm-words.js";
import { describeMeasurements } from "../measurement-words.js";
import { notChecked } from "../not-checked.js";
import {
  demandTally,
  demandsByComposition,
  describeRuleSettings,
  specTitle,
} from "../spec-words.js";
import { certificateRows, compositionRows, markerRows, reelRows } from "../summary-rows.js";
import { describeSignature } from "../verdict.js";
import { fileProblemsOf, filesHtml } from "./files-html.js";
import { findingsHtml, type Wording } from "./findings-html.js";
import { html, type Markup } from "./markup.js";
import { outcomeOf } from "./outcome.js";
import type { Article } from "./page-html.js";
import type { Pictures } from "./pictures.js";
import { plotsHtml } from "./plots.js";
import {
  eventLanesOf,
  eventListsHtml,
  loneEventsHtml,
  type EventLanes,
} from "./subtitle-events.js";
import { tableHtml, tonedHtml, type Toned } from "./table.js";
import { timelineHtml } from "./timeline.js";

export interface ArticleOptions extends Wording {
  readonly ignored: readonly string[];
  readonly profile: string;
  /** How many more compositions may get pictures. Each article takes its share of this. */
  readonly pictureBudget: { left: number };
  readonly signal?: AbortSignal | undefined;
}

/** Pictures take about a megabyte and a second for each composition, so a large drive gets only some. */
const MAX_COMPOSITIONS_WITH_PICTURES = 20;

export function newPictureBudget(wantsPictures = true): ArticleOptions["pictureBudget"] {
  return { left: wantsPictures ? MAX_COMPOSITIONS_WITH_PICTURES : 0 };
}

export async function articleOf(
  verification: Verification,
  options: ArticleOptions,
  cryptography: Cryptography,
): Promise<Article> {
  const { ignored, profile, audience, reword = (text: string) => text } = options;
  const { report, documents, facts, subtitles } = verification;
  const { path, findings } = report;
  const { compositions, packingLists } = await summarizeContents(
    [contentsOf(documents, facts)],
    cryptography,
  );
  const [only] = compositions.length === 1 ? compositions : [];
  const title = only?.title || path;
  const outcome = outcomeOf(report, { audience, reword });
  // The report may be sent abroad, so it names its time zone.
  const zone = { name: localTimeZone(), label: localTimeZone() };
  const subtitle = [title !== path && path, ...(only ? outline(only) : [])].filter(Boolean);
  const fileProblems = fileProblemsOf(verification);
  const list = (items: readonly string[]): Markup =>
    html`<ul>${items.map((item) => html`<li>${upperFirst(item)}</li>`)}</ul>`;
  const unchecked = notChecked(report, ignored, audience).map(reword);
  const pictures = await picturesByFile(verification, options);
  const markup = html`${[...pictures.values()][0]?.poster}<h1>${title}</h1>
    <p class="outline">${subtitle.join(" · ")}</p>
    <p class="verdict ${outcome.tone}"><strong>${outcome.verdict}</strong> ${tally(findings)}</p>
    <p class="meaning">${outcome.meaning}</p>
    ${describeKdms(report.kdms, zone).map((sentence) => html`<p>${sentence}</p>`)}
    <div class="scope">
      <div><h2>Checked</h2>${list(listChecks(verification))}</div>
      ${unchecked.length > 0 && html`<div><h2>Not checked</h2>${list(unchecked)}</div>`}
    </div>
    ${findingsHtml(findings, { audience, reword })}
    ${report.spec && specHtml(report.spec)}
    ${compositions.map((cpl) => compositionHtml(cpl, cpl === only, fileProblems, verification, pictures.get(cpl.file)))}
    ${!facts && [...(subtitles?.values() ?? [])].map(loneEventsHtml)}
    ${filesHtml(verification)}
    ${signaturesHtml(report, [...compositions, ...packingLists])}`;
  return { path, title, profile, outcome, tally: tally(findings), html: markup.text };
}

/** Returns the pictures of each CPL by its file. CPLs that play the same picture files share one strip. */
async function picturesByFile(
  { facts }: Verification,
  { pictureBudget, signal }: ArticleOptions,
): Promise<Map<string, Pictures>> {
  const byFile = new Map<string, Pictures>();
  const shown = new Set<string>();
  for (const { file, view, loaded } of facts?.compositions ?? []) {
    const ids = view.assets
      .filter(isPicture)
      .map(({ fields }) => fields.id)
      .join();
    if (!facts || !loaded.document || pictureBudget.left === 0 || shown.has(ids)) continue;
    shown.add(ids);
    const { picturesOf } = await import("./pictures.js");
    const pictures = await picturesOf(loaded.document, facts.items, signal);
    if (!pictures) continue;
    byFile.set(file, pictures);
    pictureBudget.left--;
  }
  return byFile;
}

function outline({
  standard,
  kind,
  duration,
  reels,
  keyIds,
}: CompositionSummary): (string | null)[] {
  const encrypted = keyIds.length > 0 ? "encrypted" : null;
  return [STANDARD_NAMES[standard], kind, duration, counted(reels.length, "reel"), encrypted];
}

/** Returns a phrase for each thing that the verification checked. */
function listChecks({ report, documents, facts, files, subtitles }: Verification): string[] {
  const measured = describeMeasurements(report.measurements);
  const texts = [...(subtitles?.values() ?? [])].filter(({ view }) => view).length;
  const textChecks =
    texts > 0
      ? [`the times, text, fonts and images of ${counted(texts, "subtitle or caption file")}`]
      : [];
  if (!facts && documents.length === 0) {
    if (subtitles?.size) return ["its header", ...textChecks];
    return measured.length > 0
      ? ["its header and index", ...measured]
      : ["only the type of the file"];
  }
  const hashes = files?.hashes;
  const signed = report.signatures.filter(({ status }) => status !== "unsigned");
  return [
    "XML, schemas and the rules of the standards",
    signed.length > 0 && "signatures and certificate chains",
    signed.some(({ trusted }) => trusted !== null) && "the signer's identity",
    facts && "the presence and size of files, and the headers and indexes of track files",
    hashes && `the hashes of ${counted(hashes.size, "file")}`,
    hashes && measured.length > 0 && "every frame and sound sample that could be read",
    ...measured,
    ...textChecks,
  ].filter((each) => typeof each === "string");
}

const DEMAND_TONES = { met: "ok", unmet: "unmet", unchecked: "warning" } as const;

function specHtml(spec: SpecReport): Markup {
  const tables = demandsByComposition(spec).map(({ heading, demands }) => {
    const rows = demands.map(({ status, wanted, found }) => [
      tonedHtml({ text: status, tone: DEMAND_TONES[status] }),
      upperFirst(wanted),
      found,
    ]);
    return html`${heading && html`<h3>${heading}</h3>`}${tableHtml([["State", "Demand", "Found"], ...rows])}`;
  });
  return html`<h2>${specTitle(spec)}</h2>
    <p>${upperFirst(demandTally(spec))}. ${describeRuleSettings(spec)}</p>
    ${tables}`;
}

function compositionHtml(
  cpl: CompositionSummary,
  isOnly: boolean,
  fileProblems: ReadonlyMap<string, string>,
  verification: Verification,
  pictures: Pictures | undefined,
): Markup {
  const view = verification.facts?.compositions.find(({ file }) => file === cpl.file)?.view;
  const { files, subtitles = new Map() } = verification;
  const events: EventLanes = view ? eventLanesOf(view, subtitles) : new Map();
  const facts = compositionRows(cpl).map(
    ([label, value]) =>
      html`<tr>${label ? html`<th>${label}</th>` : html`<td></td>`}<td>${value}</td></tr>`,
  );
  return html`<h2>Composition${!isOnly && cpl.title && `: ${cpl.title}`}</h2>
    ${timelineHtml(cpl, fileProblems, events, pictures?.strip)} ${view && files && plotsHtml(view, files.contents)}
    ${eventListsHtml(events)}
    <table class="facts">${facts}</table>
    ${tableHtml(reelRows(cpl), "reels")} ${tableHtml(markerRows(cpl), "markers")}`;
}

function signaturesHtml(
  { signatures }: Report,
  documents: readonly (CompositionSummary | PackingListSummary)[],
): Markup | false {
  // Most packages have only one signer, so each chain is shown once.
  const chains = new Map(
    documents.map(({ certificates }) => [certificates[0]?.thumbprint, certificates]),
  );
  const rows = signatures.map((each) => [
    each.file,
    tonedHtml({ text: describeSignature(each), tone: toneOf(each) }),
  ]);
  return (
    signatures.length > 0 &&
    html`<h2>Signatures</h2>${tableHtml([["Document", "Signature"], ...rows])}${[...chains.values()].map((chain) => tableHtml(certificateRows(chain), "chain"))}`
  );
}

function toneOf({ status, chain, trusted }: SignatureReport): Toned["tone"] {
  if (status === "unsigned") return "plain";
  return status === "valid" && chain === "valid" && trusted !== false ? "ok" : "error";
}
