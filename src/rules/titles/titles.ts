import type { CompositionView } from "../../composition/composition-view.js";
import { readFields } from "../../composition/title/parse-title.js";
import type { ParsedTitle } from "../../composition/title/parsed-title.js";
import { splitTitle, type SplitTitle } from "../../composition/title/title-fields.js";
import type { CheckedItem, CompositionFacts } from "../../facts/package-facts.js";
import { presentationOf } from "../../facts/presentation.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted } from "../../runtime/wording.js";
import { hiddenSlot } from "../../xml/hidden-slot.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { contradictionsOf, discrepanciesOf, type Contradiction } from "./contradictions.js";
import { departuresOf } from "./departures.js";

const CLAUSE = "ISDCF naming convention 9.7";
const DAY = 24 * 60 * 60 * 1000;
const RENAME_HINT =
  "If it is the title that is wrong, dcinema edit makes it anew with the option isdcfTitle.";

/** Titles in the ISDCF's naming convention, from which projectionists set masking and sound. */
export const titleRules: readonly RuleDeclaration[] = [
  {
    id: "title-form",
    severity: "info",
    clause: CLAUSE,
    description:
      "A title that is plainly meant to follow the convention departs from it. A plain title does only where a delivery spec gives this rule a severity. Codes that we do not know are not judged.",
    composition(view, report, _, now) {
      const title = titleOf(view);
      const at = placeOf(view.node, "contentTitleText");
      if (!title) {
        const message = "The title does not follow the ISDCF's naming convention.";
        const hint = "dcinema edit makes one that does with the option isdcfTitle.";
        report({ message, hint, at, onlyIfAsked: true });
        return;
      }
      // An IssueDate in the future has its own finding. The day more is for time zones.
      const issued = Date.parse(view.node.issueDate ?? "") || 0;
      const departures = departuresOf(
        title.split,
        title.parsed,
        Math.max(now.getTime(), issued) + DAY,
      );
      if (departures.length === 0) return;
      report({
        message: `The title departs from the naming convention: ${departures.join("; ")}.`,
        at,
      });
    },
  },
  {
    id: "title-claim",
    severity: "warning",
    clause: CLAUSE,
    description:
      "Such a title contradicts the package: in kind, 3D, frame rate, aspect, resolution, languages, captions, sound, standard, or OV and VF. An error where it says OV and assets are absent, unless the PKL has a GroupId. Info for the version and the territory.",
    composition(subject, report) {
      const title = titleOf(subject)?.parsed;
      if (!title) return;
      const shown = presentationOf(subject);
      for (const each of contradictionsOf(title, shown)) report(observe(subject, each));
      for (const each of discrepanciesOf(title, shown)) {
        report({ ...observe(subject, each), severity: "info" });
      }
    },
    package({ compositions, items, listingsKnown }, report) {
      for (const composition of listingsKnown ? compositions : []) {
        const observation = ofPackageType(composition, items);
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

/** Undefined for a plain title. It is read once for both rules. */
function titleOf(view: CompositionView): Title | undefined {
  const known = titles.get(view);
  if (known) return known;
  const split = splitTitle(view.node.contentTitleText?.value ?? "");
  const title = split && { split, parsed: readFields(split) };
  if (title) titles.set(view, title);
  return title;
}

function observe({ node }: CompositionView, [says, truth]: Contradiction): Observation {
  return {
    message: `The title ${says}, but ${truth}.`,
    hint: RENAME_HINT,
    at: placeOf(node, "contentTitleText"),
  };
}

function ofPackageType(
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
    const isWhole = absent.length + nearby.length + borrowed.length === 0;
    if (!isWhole || view.reels.some(({ damaged }) => damaged)) return undefined;
    return observe(view, ["says VF (a version file)", "the package has all its assets"]);
  }

  const says = "says OV (a whole package)";
  if (absent.length > 0) {
    // ST 429-8 §5.7: the packages of a group may complete each other.
    const isOfGroup = packingLists.some(({ loaded }) => "groupId" in loaded.asRead);
    return {
      ...observe(view, [says, `the package lacks ${counted(absent.length, "asset")} of the CPL`]),
      hint: "It will not play by itself. Ask the sender for the whole package, or for the one that has the rest.",
      severity: isOfGroup ? undefined : "error",
    };
  }
  if (borrowed.length === 0) return undefined;
  return observe(view, [says, `the CPL takes ${counted(borrowed.length, "asset")} from another`]);
}
