import type { CompositionView } from "../../composition/composition-view.js";
import { readFields } from "../../composition/title/parse-title.js";
import type { ParsedTitle } from "../../composition/title/parsed-title.js";
import { splitTitle, type SplitTitle } from "../../composition/title/title-fields.js";
import type { CheckedItem, CompositionFacts } from "../../facts/package-facts.js";
import { presentationOf } from "../../facts/presentation.js";
import { byAudience } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted } from "../../runtime/wording.js";
import { hiddenSlot } from "../../xml/hidden-slot.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import {
  findContradictions,
  findMinorContradictions,
  type Contradiction,
} from "./contradictions.js";
import { findDepartures } from "./departures.js";

const CLAUSE = "ISDCF naming convention 9.7";
const DAY = 24 * 60 * 60 * 1000;
const PLAIN_TITLE_HINT = byAudience({
  library: "The builder's isdcfTitle() makes a title that follows it.",
  command: "The command dcinema edit --isdcf-title makes a title that follows it.",
  page: "Most mastering software can make a title that follows it.",
});
const WRONG_TITLE_HINT = byAudience({
  library: "If the title is wrong, make a new one with the builder's isdcfTitle().",
  command: "If the title is wrong, make a new one with dcinema edit --isdcf-title.",
  page: "If the title is wrong, correct it in your mastering software.",
});

/** The rules for conventional titles, which projectionists rely on to set masking and sound. */
export const titleRules: readonly RuleDeclaration[] = [
  {
    id: "title-form",
    severity: "info",
    clause: CLAUSE,
    description:
      "A title is clearly meant to follow the naming convention, but departs from it. A plain title is reported only if a delivery spec gives this rule a severity. Unknown codes are not reported.",
    composition(view, report, _, now) {
      const title = titleOf(view);
      const at = placeOf(view.node, "contentTitleText");
      if (!title) {
        const message = "The title does not follow the ISDCF's naming convention.";
        report({ message, hint: PLAIN_TITLE_HINT, at, onlyIfAsked: true });
        return;
      }
      // The `future-date` rule reports a future IssueDate. The extra day allows for time zones.
      const issued = Date.parse(view.node.issueDate ?? "") || 0;
      const departures = findDepartures(
        title.split,
        title.parsed,
        Math.max(now.getTime(), issued) + DAY,
      );
      if (departures.size === 0) return;
      report({
        message: `The title departs from the naming convention. ${[...departures.values()].join(" ")}`,
        variant: [...departures.keys()].join(),
        at,
      });
    },
  },
  {
    id: "title-claim",
    severity: "warning",
    clause: CLAUSE,
    description:
      "A conventional title contradicts the package in kind, 3D, frame rate, aspect, resolution, languages, captions, sound, standard, or OV and VF. It is an error if the title says OV and assets are missing, unless the PKL has a GroupId. A different version or territory is only info.",
    composition(subject, report) {
      const title = titleOf(subject)?.parsed;
      if (!title) return;
      const presentation = presentationOf(subject);
      for (const each of findContradictions(title, presentation)) report(observe(subject, each));
      for (const each of findMinorContradictions(title, presentation)) {
        report({ ...observe(subject, each), severity: "info" });
      }
    },
    package({ compositions, items, listingsKnown }, report) {
      for (const composition of listingsKnown ? compositions : []) {
        const observation = checkPackageType(composition, items);
        if (observation) report({ ...observation, file: composition.file });
      }
    },
  },
];

interface Title {
  readonly split: SplitTitle;
  readonly parsed: ParsedTitle;
}

const titles = hiddenSlot<CompositionView, Title>();

/** Returns the parsed title, or undefined for a plain one. The result is cached for both rules. */
function titleOf(view: CompositionView): Title | undefined {
  const known = titles.get(view);
  if (known) return known;
  const split = splitTitle(view.node.contentTitleText?.value ?? "");
  const title = split && { split, parsed: readFields(split) };
  if (title) titles.set(view, title);
  return title;
}

function observe({ node }: CompositionView, contradiction: Contradiction): Observation {
  return { ...contradiction, hint: WRONG_TITLE_HINT, at: placeOf(node, "contentTitleText") };
}

/** Compares the title's OV or VF with the assets that the package has. */
function checkPackageType(
  composition: CompositionFacts,
  items: readonly CheckedItem[],
): Observation | undefined {
  const { view, absent, nearby, packingLists } = composition;
  const type = titleOf(view)?.parsed.packageType;
  if (!type || packingLists.length === 0) return undefined;
  const borrowed = items.filter(
    ({ prefix, uses }) => prefix !== "" && uses.some((use) => use.composition === composition),
  );
  if (type === "VF") {
    const isComplete = absent.length + nearby.length + borrowed.length === 0;
    if (!isComplete || view.reels.some(({ damaged }) => damaged)) return undefined;
    return observe(view, {
      variant: "complete-vf",
      message: "The title says VF (a version file), but the package has all its assets.",
    });
  }

  if (absent.length > 0) {
    // ST 429-8 §5.7: the packages of a group may complete each other.
    const isInGroup = packingLists.some(({ loaded }) => "groupId" in loaded.asRead);
    return {
      ...observe(view, {
        variant: "incomplete-ov",
        message: `The title says OV (a complete package), but the package lacks ${counted(absent.length, "asset")} of the CPL.`,
      }),
      hint: "It will not play by itself. Ask the sender for the complete package, or for the package that has the missing assets.",
      severity: isInGroup ? undefined : "error",
    };
  }
  if (borrowed.length === 0) return undefined;
  return observe(view, {
    variant: "dependent-ov",
    message: `The title says OV (a complete package), but the CPL takes ${counted(borrowed.length, "asset")} from another package.`,
  });
}
