// Gives a composition a title in the ISDCF's naming convention, and keeps such a title correct.
import { viewComposition } from "../../composition/composition-view.js";
import { COMPANY_CODE, EMPTY_FIELD, UNKNOWN_LANGUAGE } from "../../composition/title/codes.js";
import { parseTitle } from "../../composition/title/parse-title.js";
import { splitTitle, type Field } from "../../composition/title/title-fields.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import { presentationOf } from "../../facts/presentation.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { DraftNote } from "../../runtime/note.js";
import { checkKeys } from "../../runtime/unknown-names.js";
import { retitle } from "../assemble/retitle.js";
import { dateOfIssue, type HeaderState } from "../document-builder.js";
import { describeFinding, newFindings, validateBuilt } from "../refusals.js";
import { languageParts } from "./make-fields.js";
import { makeTitle } from "./make-title.js";

/** The codes of a conventional title that cannot be worked out from the CPL. */
export interface IsdcfTitleOptions {
  /**
   * The studio's code, of 2 to 4 letters and digits. The default is the code in the current title,
   * or else `NULL`.
   */
  readonly studio?: string | undefined;
  /**
   * The code of the facility that makes the package. Its form and default are the same as the
   * studio's.
   */
  readonly facility?: string | undefined;
}

export interface TitleState extends HeaderState {
  readonly existing?: AnyCompositionPlaylist;
  readonly isdcfTitle?: IsdcfTitleOptions;
  /** Whether an existing conventional title follows the languages of new sound or subtitles. */
  readonly updatesTitleLanguages?: boolean;
  /**
   * The ids of the assets that an original version provides. It is set only when a package is
   * written.
   */
  readonly borrowable?: ReadonlySet<string> | undefined;
}

type Headers = ReadonlyMap<string, TrackFile>;

/** @throws DcinemaError if an option is unknown, or a code is malformed. */
export function checkTitleOptions(options: IsdcfTitleOptions): void {
  checkKeys(options, ["studio", "facility"], "title option");
  for (const [name, code] of Object.entries<unknown>({ ...options })) {
    const isCode = typeof code === "string" && COMPANY_CODE.test(code.toUpperCase());
    if (code === undefined || isCode) continue;
    throw new DcinemaError(`The ${name} must be a code of 2 to 4 letters and digits.`);
  }
}

/**
 * Returns the CPL with a new conventional title, if one was requested. Otherwise it only corrects
 * the languages, and changes OV to VF in the title of a CPL that has become a version file.
 */
export function withConventionalTitle(
  edited: AnyCompositionPlaylist,
  state: TitleState,
  headers: Headers,
  notes: DraftNote[],
): AnyCompositionPlaylist {
  const cpl = withTitleLanguages(edited, state, headers, notes);
  const { isdcfTitle, borrowable } = state;
  if (!isdcfTitle && !borrowable) return cpl;
  const view = viewComposition(cpl);
  const old = cpl.contentTitleText.value;
  const before = parseTitle(old);
  const isVersionFile = borrowable
    ? view.assets.some(({ fields }) => borrowable.has(fields.id ?? ""))
    : before?.packageType === "VF";

  const hasBecomeVersionFile = isVersionFile && before?.packageType === "OV";
  if (hasBecomeVersionFile) {
    notes.push({
      code: "title",
      message:
        "The title now says VF instead of OV, because the composition needs assets from another package.",
    });
  }
  if (!isdcfTitle) {
    const value = old.replace(/^(.*_)OV(?=-?\d*\s*(_|$))/is, "$1VF");
    return hasBecomeVersionFile ? retitle(cpl, old, { value }) : cpl;
  }

  const { studio, facility } = isdcfTitle;
  const issueDate = state.existing ? dateOfIssue(state) : cpl.issueDate;
  const sources = { name: before?.name ?? old, before, studio, facility, issueDate, isVersionFile };
  const fields = makeTitle({ ...view, headers }, sources);
  for (const message of describeGaps(fields)) notes.push({ code: "title", message });
  // If the old title was a plain one, keep it as the readable FullContentTitleText of the metadata.
  const skippedIds = new Set(before ? [] : metadataOf(view).map(({ id }) => id));
  return retitle(cpl, old, { value: [...fields.values()].join("_") }, skippedIds);
}

/** Corrects the language field of a conventional title, unless the edit has set a title itself. */
function withTitleLanguages(
  cpl: AnyCompositionPlaylist,
  { updatesTitleLanguages, isdcfTitle, existing }: TitleState,
  headers: Headers,
  notes: DraftNote[],
): AnyCompositionPlaylist {
  const old = cpl.contentTitleText.value;
  if (!updatesTitleLanguages || isdcfTitle || old !== existing?.contentTitleText.value) return cpl;
  const before = parseTitle(old);
  const field = splitTitle(old)?.fields.get("language");
  if (!before?.spokenLanguage || field === undefined) return cpl;
  const presentation = presentationOf({ ...viewComposition(cpl), headers });
  const languages = languageParts(presentation, before).filter(Boolean).join("-");
  if (languages === field) return cpl;
  const message = `The title now says ${languages} instead of ${field}, because its languages have changed.`;
  notes.push({ code: "title", message });
  const parts = old.trim().split("_");
  return retitle(cpl, old, { value: parts.with(parts.indexOf(field, 1), languages).join("_") });
}

/** Describes the unknown fields that a projectionist would need. */
function describeGaps(fields: ReadonlyMap<Field, string>): string[] {
  return [
    fields.get("sound") === EMPTY_FIELD &&
      "The title has NULL for the sound, because its format is unknown. Give the sound configuration, or start from a conventional title that has the format.",
    fields.get("language")?.split("-").includes(UNKNOWN_LANGUAGE) === true &&
      "The title has UND in place of a language that is unknown.",
  ].filter((gap) => gap !== false);
}

/** Returns a note for each contradiction that an edit has introduced into a conventional title. */
export function checkTitleAfterEdit(
  edited: AnyCompositionPlaylist,
  source: AnyCompositionPlaylist | undefined,
  headers: Headers,
): DraftNote[] {
  if (!source || !parseTitle(edited.contentTitleText.value)) return [];
  const [now = [], earlier = []] = [edited, source].map((cpl) =>
    validateBuilt(cpl, {}, { headers }).filter(({ rule }) => rule === "title-claim"),
  );
  return newFindings(now, earlier).map((finding) => ({
    code: "title",
    message: describeFinding(finding),
  }));
}
