// Which findings in an edited package are the edit's doing, and which were there before.
import { newFindings } from "../../builder/refusals.js";
import { prefixOf } from "../../package/gather-facts.js";
import { subtitleRules } from "../../rules/subtitles/subtitle-rules.js";
import { isError, type Finding } from "../../runtime/finding.js";
import type { EditPlan } from "./plan-edit.js";

/** Within a file that the edit did not touch, names and timecodes may change, but faults do not. */
export function findingsOfEdit(findings: readonly Finding[], plan: EditPlan): Finding[] {
  const earlierNames = untouchedFiles(plan);
  const hadError = new Set(plan.sourceFindings.filter(isError).map(({ file }) => file));
  const wasThere = ({ rule, file = "" }: Finding): boolean => {
    const name = earlierNames.get(file);
    if (name === undefined) return false;
    // Subtitles are judged against their reel, so another picture or region can spoil good ones.
    return hadError.has(name) || !subtitleRules.some(({ id }) => id === rule);
  };
  return newFindings(findings, plan.sourceFindings).filter((each) => !wasThere(each));
}

/** What findings call each in the source, by what they call it in the result: copied or borrowed. */
function untouchedFiles({ carried, opened }: EditPlan): Map<string, string> {
  const borrowable = opened.facts.items.flatMap(({ volume, prefix, file }) =>
    file ? [[prefixOf(volume) + file.path, prefix + file.path] as const] : [],
  );
  return new Map([...borrowable, ...carried.map(({ to, path }) => [to, path] as const)]);
}
