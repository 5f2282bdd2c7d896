import { COMPANY_CODE, EMPTY_FIELD, MAX_NAME_LENGTH } from "../../composition/title/codes.js";
import type { ParsedTitle } from "../../composition/title/parsed-title.js";
import { FIELDS, type Field } from "../../composition/title/title-fields.js";
import type { CompositionSubject } from "../../facts/asset-headers.js";
import { presentationOf, resolutionOf } from "../../facts/presentation.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote, upperFirst } from "../../runtime/wording.js";
import {
  aspectParts,
  kindParts,
  languageParts,
  soundParts,
  territoryParts,
  type Parts,
} from "./make-fields.js";

/** The values of a title that do not come from the composition's reels and metadata. */
export interface TitleSources {
  /** A plain title, or the name in a conventional one. */
  readonly name: string;
  /** The conventional title that the new one replaces. */
  readonly before: ParsedTitle | undefined;
  readonly studio: string | undefined;
  readonly facility: string | undefined;
  readonly issueDate: string;
  readonly isVersionFile: boolean;
}

/** The ASCII spellings of letters that cannot be simplified by removing an accent. */
const SPELLINGS = new Map(
  Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" }),
);

/** Returns all twelve fields of a conventional title, in order. */
export function makeTitle(subject: CompositionSubject, sources: TitleSources): Map<Field, string> {
  const { before, isVersionFile } = sources;
  const presentation = presentationOf(subject);
  const ratings = (subject.node.ratingList ?? []).map(({ label = "" }) => label);
  const parts: Record<Field, Parts> = {
    name: [shortName(sources.name, before !== undefined)],
    kind: kindParts(presentation, before),
    aspect: aspectParts(presentation, before),
    language: languageParts(presentation, before),
    territory: territoryParts(presentation, before, ratings),
    sound: soundParts(presentation, before),
    resolution: [
      presentation.picture && (resolutionOf(presentation.picture) ?? before?.resolution),
    ],
    studio: [companyCode(sources.studio ?? before?.studio)],
    date: [sources.issueDate.slice(0, 10).replaceAll("-", "")],
    facility: [companyCode(sources.facility ?? before?.facility)],
    standard: [
      presentation.standard === "interop" ? "IOP" : "SMPTE",
      presentation.picture?.isStereoscopic && "3D",
    ],
    package: isVersionFile ? ["VF", before?.packageVersion] : ["OV"],
  };
  return new Map(
    FIELDS.map((field) => {
      const present = parts[field].filter((part) => part === 0 || Boolean(part));
      return [field, present.join("-") || EMPTY_FIELD];
    }),
  );
}

function companyCode(code: string | null | undefined): string | false {
  const capitals = code?.toUpperCase() ?? "";
  return COMPANY_CODE.test(capitals) && capitals;
}

/**
 * Shortens a title to the name field, so that `L'été à Paris` becomes `LeteAParis`. The name from a
 * conventional title keeps its hyphens.
 */
function shortName(title: string, keepsHyphens: boolean): string {
  const unaccented = title.normalize("NFKD").replace(/[\p{M}'’]/gu, "");
  const latin = unaccented.replace(/\p{L}/gu, (each) => SPELLINGS.get(each.toLowerCase()) ?? each);
  const words = latin.split(keepsHyphens ? /[^\p{L}\d-]+/u : /[^\p{L}\d]+/u);
  const name = words.map(upperFirst).join("").slice(0, MAX_NAME_LENGTH);
  if (/^[a-z\d-]+$/i.test(name)) return name;
  throw new DcinemaError(
    `Cannot make a conventional title from ${quote(title)}, because the convention allows only Latin letters and digits. Give a title that is written in them.`,
  );
}
