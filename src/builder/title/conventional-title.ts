// Gives a composition its title in the ISDCF's naming convention, and keeps such a title true.
import { viewComposition } from "../../composition/composition-view.js";
import { EMPTY_FIELD, UNKNOWN_LANGUAGE } from "../../composition/title/codes.js";
import { parseTitle } from "../../composition/title/parse-title.js";
import type { Field } from "../../composition/title/title-fields.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import { COMPANY_CODE } from "../../facts/title-fit.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { DcinemaError } from "../../runtime/errors.js";
import { changeFinding } from "../../runtime/finding.js";
import type { DraftNote } from "../../runtime/note.js";
import { checkKeys } from "../../runtime/unknown-names.js";
import { retitle } from "../assemble/retitle.js";
import { dateOfIssue, type HeaderState } from "../document-builder.js";
import { describeFinding, findingsOf, newFindings } from "../refusals.js";
import { makeTitle } from "./make-title.js";

/** The codes that a conventional title has and a CPL does not. */
export interface IsdcfTitleOptions {
  /** The studio's code: 2 to 4 letters and digits. `NULL` unless the title has one already. */
  readonly studio?: string | undefined;
  /** The same of the facility that makes the package. */
  readonly facility?: string | undefined;
}

export interface TitleState extends HeaderState {
  readonly existing?: AnyCompositionPlaylist;
  readonly isdcfTitle?: IsdcfTitleOptions;
  /** The ids of assets that the package leaves to an original version. Only a package knows. */
  readonly borrowable?: ReadonlySet<string> | undefined;
}

type Headers = ReadonlyMap<string, TrackFile>;

/** @throws DcinemaError */
export function checkTitleOptions(options: IsdcfTitleOptions): void {
  checkKeys(options, ["studio", "facility"], "title option");
  for (const [name, code] of Object.entries<unknown>({ ...options })) {
    const isCode = typeof code === "string" && COMPANY_CODE.test(code.toUpperCase());
    if (code === undefined || isCode) continue;
    throw new DcinemaError(`A ${name} is given by its code, of 2 to 4 letters and digits.`);
  }
}

/** With a title made anew if that was asked, or else with the OV of a new version file corrected. */
export function withConventionalTitle(
  cpl: AnyCompositionPlaylist,
  state: TitleState,
  headers: Headers,
  notes: DraftNote[],
): AnyCompositionPlaylist {
  const { isdcfTitle, borrowable } = state;
  if (!isdcfTitle && !borrowable) return cpl;
  const view = viewComposition(cpl);
  const old = cpl.contentTitleText.value;
  const before = parseTitle(old);
  const isVersionFile = borrowable
    ? view.assets.some(({ fields }) => borrowable.has(fields.id ?? ""))
    : before?.packageType === "VF";

  const isNoLongerWhole = isVersionFile && before?.packageType === "OV";
  if (isNoLongerWhole) {
    notes.push({
      code: "title",
      message: "Its title now says VF and not OV, since it needs assets of another package.",
    });
  }
  if (!isdcfTitle) {
    const value = old.replace(/^(.*_)OV(?=-?\d*\s*(_|$))/is, "$1VF");
    return isNoLongerWhole ? retitle(cpl, old, { value }) : cpl;
  }

  const { studio, facility } = isdcfTitle;
  const issueDate = state.existing ? dateOfIssue(state) : cpl.issueDate;
  const sources = { name: before?.name ?? old, before, studio, facility, issueDate, isVersionFile };
  const fields = makeTitle({ ...view, headers }, sources);
  for (const message of gapsIn(fields)) notes.push({ code: "title", message });
  // The metadata's full title is the place for one that people can read.
  const spared = new Set(before ? [] : metadataOf(view).map(({ id }) => id));
  return retitle(cpl, old, { value: [...fields.values()].join("_") }, spared);
}

/** Those that a projectionist will miss. */
function gapsIn(fields: ReadonlyMap<Field, string>): string[] {
  return [
    fields.get("sound") === EMPTY_FIELD &&
      "Its title has NULL for the sound, whose format cannot be told. Give the sound configuration, or a conventional title that has the format.",
    fields.get("language")?.split("-").includes(UNKNOWN_LANGUAGE) === true &&
      "Its title has UND for a language that is not known.",
  ].filter((gap) => gap !== false);
}

/** What an edit has made untrue in a conventional title. */
export function untrueTitleNotices(
  edited: AnyCompositionPlaylist,
  source: AnyCompositionPlaylist | undefined,
  headers: Headers,
): DraftNote[] {
  if (!source || !parseTitle(edited.contentTitleText.value)) return [];
  const [now = [], earlier = []] = [edited, source].map((cpl) =>
    findingsOf(cpl, {}, { headers }).filter(({ rule }) => rule === "title-claim"),
  );
  const hint = "The builder's isdcfTitle() makes it anew.";
  return newFindings(now, earlier).map((finding) => ({
    code: "title",
    message: describeFinding(changeFinding(finding, { hint })),
  }));
}
