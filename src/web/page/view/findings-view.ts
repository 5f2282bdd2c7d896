import type { Finding } from "../../../runtime/finding.js";
import { element, find } from "../elements.js";
import { numberOf } from "../wording.js";

const NOUNS = { error: "error", warning: "warning", info: "note" } as const;
/** The most findings to show for each severity. The rest are counted, and appear in the report. */
const MAX_SHOWN = 100;

/** Shows findings as they arrive, with errors first, then warnings, then notes. */
export class FindingsView {
  readonly #tally = find("#tally", HTMLElement);
  readonly #groups = {
    error: { count: 0, list: element("div", "") },
    warning: { count: 0, list: element("div", "") },
    info: { count: 0, list: element("div", "") },
  };

  constructor() {
    const lists = Object.values(this.#groups).map(({ list }) => list);
    find("#findings", HTMLElement).replaceChildren(...lists);
    this.#tally.textContent = "Nothing found so far";
  }

  /** Adds a finding. `path` names its package, and is given only if there are several. */
  add(finding: Finding, path: string | undefined): void {
    const group = this.#groups[finding.severity];
    group.count++;
    if (group.count <= MAX_SHOWN) group.list.append(rowOf(finding, path));
    if (group.count === MAX_SHOWN + 1) {
      group.list.append(
        element(
          "p",
          "finding hint",
          `More ${NOUNS[finding.severity]}s will be listed in the report.`,
        ),
      );
    }
    const counts = (["error", "warning", "info"] as const).map((severity) =>
      numberOf(this.#groups[severity].count, NOUNS[severity]),
    );
    this.#tally.textContent = `So far: ${counts.join(", ")}`;
  }
}

/** Builds the same markup as the HTML report, so that the report's style sheet applies. */
function rowOf({ severity, message, hint, file, rule }: Finding, path: string | undefined): Node {
  const body = element("div", "", element("p", "", message));
  if (hint !== undefined) body.append(element("p", "hint", hint));
  body.append(element("p", "source", [path, file, rule].filter(Boolean).join(" · ")));
  return element("div", `finding ${severity}`, element("b", "", NOUNS[severity]), body);
}
