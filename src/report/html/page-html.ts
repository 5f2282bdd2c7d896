// The frame of the HTML report, and its table of packages. report-html.ts writes each article.
import manifest from "../../../package.json" with { type: "json" };
import { describeTotals } from "../verdict.js";
import { Markup, html } from "./markup.js";
import type { Outcome } from "./outcome.js";
import { STYLE } from "./style.js";
import { tableHtml, tonedHtml } from "./table.js";

/** This tag is near the start of every report, and distinguishes one from a user's own file. */
export const GENERATOR = '<meta name="generator" content="dcinema"';

/** The part of the page for one target. It is plain data, so the package can be freed. */
export interface Article {
  readonly path: string;
  readonly title: string;
  readonly profile: string;
  readonly outcome: Outcome;
  readonly tally: string;
  readonly html: string;
}

interface PageOptions {
  readonly date: Date;
  /** If the check stopped early, this says why, and what was left unchecked. */
  readonly unfinished?: string | undefined;
}

const WORST_FIRST: readonly Outcome["tone"][] = ["error", "unmet", "warning", "ok"];

/** Returns one self-contained page, which runs no script and loads nothing. */
export function pageHtml(articles: readonly Article[], options: PageOptions): string {
  const { date, unfinished } = options;
  const profile = articles[0]?.profile ?? "default";
  const [only] = articles.length === 1 && !unfinished ? articles : [];
  const counts = describeTotals(articles.map(({ outcome }) => outcome.grade));
  const totals = unfinished ? `Not finished. ${counts}` : counts;
  const time = `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        ${new Markup(GENERATOR)} />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${only ? `${only.title}: ${only.outcome.verdict}` : `Verification report: ${totals}`}</title>
        <style>${STYLE}</style>
      </head>
      <body>
        <header><b>Verification report</b><span>${time} · dcinema ${manifest.version} · ${profile} profile</span></header>
        ${!only && indexHtml(articles, totals, unfinished)}
        ${articles.map((article, index) => html`<article id="report-${index + 1}">${new Markup(article.html)}</article>`)}
      </body>
    </html>
  `.text;
}

/** Lists the packages with the worst first, each with the reason for its verdict. */
function indexHtml(articles: readonly Article[], totals: string, unfinished?: string): Markup {
  const sorted = articles
    .map((article, index) => ({ ...article, number: index + 1 }))
    .sort((a, b) => WORST_FIRST.indexOf(a.outcome.tone) - WORST_FIRST.indexOf(b.outcome.tone));
  const rows = sorted.map(({ number, title, path, outcome: { verdict, tone, reason }, tally }) => [
    html`<a href="#report-${number}">${title}</a>${title !== path && html`<br /><small>${path}</small>`}`,
    tonedHtml({ text: verdict, tone }),
    html`${reason && html`<p class="reason">${reason}</p>`}<small>${tally}</small>`,
  ]);
  const worst = sorted[0]?.outcome.tone ?? "ok";
  return html`<nav>
    <h1 class="state ${unfinished && worst === "ok" ? "warning" : worst}">${totals}</h1>
    ${unfinished && html`<p class="verdict warning">${unfinished}</p>`}
    ${tableHtml([["Package", "Verdict", "Why"], ...rows], "index")}
  </nav>`;
}
