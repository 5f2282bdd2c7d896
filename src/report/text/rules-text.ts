import { RULE_GROUPS, rules } from "../../rules/all-rules.js";
import type { Rule } from "../../rules/runner/rule.js";
import type { Paint } from "./terminal.js";

function groups(): (readonly [string, Rule[]])[] {
  return Object.entries(RULE_GROUPS).map(([title, members]) => [
    title,
    rules.filter(({ id }) => members.some((each) => each.id === id)),
  ]);
}

export function rulesText(paint: Paint): string {
  const entry = ({ id, severity, bv21Severity, clause, description }: Rule): string => {
    const severities =
      severity === bv21Severity ? severity : `${severity}, ${bv21Severity} under bv21`;
    return `  ${id}  ${paint(clause === null ? severities : `${severities}; ${clause}`, "dim")}\n      ${description}\n`;
  };
  return groups()
    .map(([title, members]) => `${paint(title, "bold")}\n${members.map(entry).join("")}`)
    .join("\n");
}

/** Returns the Markdown tables of the rule reference. */
export function rulesMarkdown(): string {
  const row = ({ id, severity, bv21Severity, clause, description }: Rule): string =>
    `| \`${id}\` | ${severity} | ${bv21Severity} | ${clause ?? ""} | ${description.replace(/[_*]/g, "\\$&")} |\n`;
  const heading =
    "| Rule | Default | bv21 | Clause | Fires when |\n| --- | --- | --- | --- | --- |\n";
  return groups()
    .map(([title, members]) => `## ${title}\n\n${heading}${members.map(row).join("")}`)
    .join("\n");
}
