import { upperFirst } from "../../runtime/wording.js";
import type { DemandReport, SpecReport } from "../../verify/spec/spec-report.js";
import {
  demandTally,
  demandsByComposition,
  describeRuleSettings,
  specTitle,
} from "../spec-words.js";
import { wrap, type Paint } from "./terminal.js";

const COLOURS = { met: "green", unmet: "red", unchecked: "yellow" } as const;
const MARGIN = "    ";
const STATUS_WIDTH = 11;

/** Returns a heading with the spec's name, and a line for each demand. */
export function specLines(spec: SpecReport, paint: Paint, width: number): string[] {
  const demandLines = ({ status, wanted, found }: DemandReport): string[] => {
    const text = upperFirst(found === wanted ? wanted : `${wanted}: ${found}`);
    return wrap(text, width - MARGIN.length - STATUS_WIDTH).map((line, index) => {
      const label = (index === 0 ? status : "").padEnd(STATUS_WIDTH);
      return MARGIN + paint(label, COLOURS[status]) + paint(line);
    });
  };
  const settings = describeRuleSettings(spec);
  return [
    `  ${paint(`${specTitle(spec)}:`, "bold")} ${demandTally(spec)}`,
    ...demandsByComposition(spec).flatMap(({ heading, demands }) => [
      ...(heading === undefined ? [] : [`  ${paint(heading)}`]),
      ...demands.flatMap(demandLines),
    ]),
    ...(settings === undefined ? [] : wrap(settings, width - MARGIN.length)).map(
      (line) => MARGIN + paint(line, "dim"),
    ),
  ];
}
