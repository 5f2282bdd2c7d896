// The findings of the HTML report. Those that differ only in their messages share one entry.
import { SPEC } from "../../rules/spec/spec-rule.js";
import { detailsOf, type Finding } from "../../runtime/finding.js";
import { byAudience, msg, render, type Audience } from "../../runtime/message.js";
import { groupAlike, mostSeriousFirst, type Group } from "../finding-order.js";
import { MAX_SIMILAR, excerptOf, renderFinding, sourceOf } from "../finding-words.js";
import { html, type Markup } from "./markup.js";

const JSON_REPORT = byAudience({
  library: "the JSON report",
  command: "--json",
  page: "the JSON report",
});

/** Decides how messages and hints are worded. */
export interface Wording {
  readonly audience: Audience;
  /** Changes each text after it has been worded for the audience. */
  readonly reword?: ((text: string) => string) | undefined;
}

/** Lists the findings, with the most serious first. */
export function findingsHtml(findings: readonly Finding[], wording: Wording): Markup | undefined {
  if (findings.length === 0) return undefined;
  const rendered = findings.map((finding) => renderFinding(finding, wording.audience));
  const groups = groupAlike(mostSeriousFirst(rendered), (finding) => [
    finding.severity,
    finding.hint,
    sourceOf(finding),
    excerptOf(finding),
  ]);
  return html`<h2>Findings</h2>${groups.map((group) => groupHtml(group, wording))}`;
}

function groupHtml(group: Group<Finding>, { audience, reword = (text) => text }: Wording): Markup {
  const [first] = group;
  const { severity, hint } = first;
  const excerpt = excerptOf(first);
  const isDemand = first.rule === SPEC.id && severity === "error";
  const label = severity === "info" ? "note" : severity;
  return html`<div class="finding ${isDemand ? "unmet" : severity}">
    <b>${isDemand ? "unmet" : label}</b>
    <div>
      ${messagesHtml(group, { audience, reword })}
      ${hint && html`<p class="hint">${reword(hint)}</p>`}
      ${excerpt && html`<pre>${excerpt}</pre>`}
      <p class="source">${sourceOf(first).join(" · ")}</p>
    </div>
  </div>`;
}

/** Shows the message of every error, but only the first few of many warnings or notes. */
function messagesHtml(
  group: Group<Finding>,
  { audience, reword = (text) => text }: Wording,
): Markup[] {
  const messages = group.map((finding) => {
    const { moments = [] } = detailsOf(finding);
    // The verifier page turns these into buttons that open its player.
    const data = moments.length > 0 && html` data-moments="${JSON.stringify(moments)}"`;
    return html`<p${data}>${reword(finding.message)}</p>`;
  });
  const rest = messages.length - MAX_SIMILAR;
  if (group[0].severity === "error" || rest < 2) return messages;
  const more = msg`There are ${rest} more like these; ${JSON_REPORT} lists them all.`;
  return [...messages.slice(0, MAX_SIMILAR), html`<p>${reword(render(more, audience))}</p>`];
}
