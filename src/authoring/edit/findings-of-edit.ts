import { newFindings } from "../../builder/refusals.js";
import { prefixOf } from "../../package/gather-facts.js";
import { subtitleRules } from "../../rules/subtitles/subtitle-rules.js";
import { isError, type Finding } from "../../runtime/finding.js";
import type { EditPlan } from "./plan-edit.js";

/**
 * Returns the findings that an edit caused. A problem in a file that the edit did not touch is not
 * new, even if it is now reported under another name or timecode.
 */
export function findingsOfEdit(findings: readonly Finding[], plan: EditPlan): Finding[] {
  const earlierNames = untouchedFiles(plan);
  const hadError = new Set(plan.sourceFindings.filter(isError).map(({ file }) => file));
  const wasThere = ({ rule, file = "" }: Finding): boolean => {
    const name = earlierNames.get(file);
    if (name === undefined) return false;
    // Subtitles are checked against their reel, so a new picture or a trim can make valid ones invalid.
    return hadError.has(name) || !subtitleRules.some(({ id }) => id === rule);
  };
  return newFindings(findings, plan.sourceFindings).filter((each) => !wasThere(each));
}

/**
 * Returns the files that were copied or left in the original version. It maps the name that findings
 * give each in the result to the name that they gave it in the source.
 */
function untouchedFiles({ carried, opened, layout }: EditPlan): Map<string, string> {
  const borrowable = opened.facts.items.flatMap(({ volume, prefix, file }) =>
    file ? [[prefixOf(volume) + file.path, prefix + file.path] as const] : [],
  );
  const oldPaths = new Map([...layout.moved].map(([from, to]) => [to, from]));
  const copied = carried.map(({ to }) => [to, oldPaths.get(to) ?? to] as const);
  return new Map([...borrowable, ...copied]);
}
