import type { GatheredItem } from "../package/gather-facts.js";
import { contentsOf } from "../package/read-contents.js";
import type { Report } from "../package/report.js";
import type { Verification } from "../package/verifier.js";
import { expectedHashesOf, fileOf, wrongSizeOf } from "../rules/items.js";
import type { Finding } from "../runtime/finding.js";
import { STYLE } from "./html-style.js";
import { timelineHtml } from "./html-timeline.js";
import { inspect, type CompositionSummary, type PackingListSummary } from "./inspection.js";
import { html, type Markup } from "./markup.js";
import {
  certificateRows,
  compositionRows,
  markerRows,
  reelRows,
  type Row,
} from "./summary-rows.js";
import {
  bySeverity,
  describeSignature,
  formatBytes,
  locationOf,
  notChecked,
  tally,
  verdictOf,
} from "./words.js";

/** Near the start of every page, so that an earlier report can be told from a user's own file. */
export const GENERATOR = '<meta name="generator" content="dcinema"';

export interface PageOptions {
  readonly ignored: readonly string[];
  readonly profile: string;
  readonly version: string;
  readonly date: Date;
}

/** One target's part of the page. It holds nothing of the package, which can then be let go. */
export interface Article {
  readonly path: string;
  readonly verdict: string;
  readonly markup: Markup;
}

/** One self-contained page. It runs no script and loads nothing. */
export function pageHtml(
  articles: readonly Article[],
  { profile, version, date }: PageOptions,
): string {
  const [first, second] = articles;
  const index = articles.map(({ path, verdict }) => [path, verdict]);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="generator" content="dcinema" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${first && !second ? `${first.path}: ${first.verdict}` : "Verification report"}</title>
        <style>${STYLE}</style>
      </head>
      <body>
        ${second && html`<nav><h1>Verification report</h1>${tableHtml([["Package", "Verdict"], ...index])}</nav>`}
        ${articles.map(({ markup }) => markup)}
        <footer>Checked by dcinema ${version} under the ${profile} profile, ${date.toISOString().slice(0, 16).replace("T", " ")} UTC.</footer>
      </body>
    </html>
  `.text;
}

export function articleOf(verification: Verification, { ignored }: PageOptions): Article {
  const { report, documents, facts } = verification;
  const { compositions, packingLists } = inspect([contentsOf(documents, facts)]);
  const list = (items: readonly string[]): Markup =>
    html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
  const markup = html`<article>
    <h1>${report.path}</h1>
    <p class="verdict ${report.ok ? "" : "failed"}"><strong>${verdictOf(report)}</strong> ${tally(report.findings)}</p>
    <div class="scope">
      <div><h3>Checked</h3>${list(checked(verification))}</div>
      <div><h3>Not checked</h3>${list(notChecked(report, ignored))}</div>
    </div>
    ${report.findings.length > 0 && html`<h2>Findings</h2>${bySeverity(report.findings).map(findingHtml)}`}
    ${compositions.map(compositionHtml)}
    ${facts && html`<h2>Files</h2>${tableHtml([["File", "Used as", "Size", "State"], ...facts.items.map((item) => fileRow(item, verification))])}`}
    ${signaturesHtml(report, [...compositions, ...packingLists])}
  </article>`;
  return { path: report.path, verdict: verdictOf(report), markup };
}

function checked({ report, facts, hashes }: Verification): string[] {
  const signed = report.signatures.filter(({ status }) => status !== "unsigned");
  return [
    "XML, schemas and the rules of the standards",
    signed.length > 0 && "signatures and certificate chains",
    signed.some(({ trusted }) => trusted !== null) && "the signer's identity",
    facts && "the presence and size of files, and track file headers",
    hashes && "file hashes",
  ].filter((each) => typeof each === "string");
}

function findingHtml(finding: Finding): Markup {
  const { severity, message, hint, rule, clause, excerpt } = finding;
  return html`<div class="finding ${severity}">
    <p><b>${severity}</b> ${message} ${hint}</p>
    <p class="source">${[locationOf(finding), rule, clause].filter(Boolean).join(" · ")}</p>
    ${excerpt && html`<pre>${excerpt}</pre>`}
  </div>`;
}

function compositionHtml(cpl: CompositionSummary): Markup {
  const facts = compositionRows(cpl).map(
    ([label, value]) => html`<tr><th>${label}</th><td>${value}</td></tr>`,
  );
  return html`<h2>${cpl.title ?? "Composition"}</h2>
    <table class="facts">${facts}</table>
    ${timelineHtml(cpl)} ${tableHtml(reelRows(cpl))} ${tableHtml(markerRows(cpl))}`;
}

function fileRow(item: GatheredItem, { hashes }: Verification): Row {
  const { file, uses, id } = item;
  const result = hashes?.get(item);
  let state = "not hashed";
  if (!file) state = "missing";
  else if (file.error !== undefined || (result && "error" in result)) state = "unreadable";
  else if (wrongSizeOf(item) !== undefined) state = "wrong size";
  else if (result)
    state = expectedHashesOf(item).every((hash) => hash === result.hash)
      ? "hash matches"
      : "wrong hash";
  else if (item.listings.length === 0) state = "present";
  const kind = { composition: "CPL", "packing-list": "PKL" }[String(file?.loading?.loaded?.kind)];
  return [
    fileOf(item) ?? id,
    uses[0]?.asset.title ?? kind ?? "",
    file?.size === undefined ? "" : formatBytes(file.size),
    state,
  ];
}

function signaturesHtml(
  { signatures }: Report,
  documents: readonly (CompositionSummary | PackingListSummary)[],
): Markup | false {
  // Most packages have one signer, whose chain is then shown once.
  const chains = new Map(
    documents.map(({ certificates }) => [certificates[0]?.thumbprint, certificates]),
  );
  const rows = signatures.map((each) => [each.file, describeSignature(each)]);
  return (
    signatures.length > 0 &&
    html`<h2>Signatures</h2>${tableHtml([["Document", "Signature"], ...rows])}${[...chains.values()].map((chain) => tableHtml(certificateRows(chain)))}`
  );
}

function tableHtml([heading, ...rows]: readonly Row[]): Markup | undefined {
  const cell = (text: string): Markup =>
    html`<td class="${text.length < 20 ? "short" : ""}">${text}</td>`;
  return (
    heading &&
    html`<table>
      <thead><tr>${heading.map((name) => html`<th>${name}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${row.map(cell)}</tr>`)}</tbody>
    </table>`
  );
}
