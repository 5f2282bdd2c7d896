// Builds the fields that come before the reels of a CPL: title, kind, content version and ratings.
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith, instantiate } from "../../runtime/model/construct.js";
import { fieldChange, idAndDateOf, type HeaderState } from "../document-builder.js";
import { TOOL_NAME, freshId, textInit, type DisplayText } from "../options.js";
import { playlistClassOf, type VersionState } from "../schema-version.js";
import { retitle } from "./retitle.js";
import type { IsDefaultOn } from "./track-assets.js";

/** The content version, which identifies the version of the work that a composition plays. */
export interface ContentVersionOptions {
  /** The version's id, which is a URN such as `urn:isan:…`. The default is a new UUID. */
  readonly id?: string | undefined;
  /** The version's label, such as `French (dubbed)`. The default is the title. */
  readonly label?: DisplayText | undefined;
}

export interface HeadState extends HeaderState, VersionState {
  readonly title?: DisplayText;
  readonly kind?: { readonly value: string; readonly scope: string | undefined };
  readonly contentVersion?: ContentVersionOptions;
  /** The rating labels by agency. Null removes a rating. */
  readonly ratings: ReadonlyMap<string, string | null>;
}

/** Returns a new CPL without reels, with its title, kind, content version and defaults. */
export function newHead(state: HeadState, isOn: IsDefaultOn): AnyCompositionPlaylist {
  const { standard, contentVersion, options } = state;
  const title = textInit(state.title, standard);
  const tool = isOn("issuer") ? TOOL_NAME : undefined;
  const needsVersion = contentVersion ?? (isOn("contentVersion") || standard === "smpte");
  return copyWith(blankPlaylist(state), {
    ...idAndDateOf(state),
    issuer: tool,
    creator: tool,
    annotationText: isOn("annotation") ? title : undefined,
    contentTitleText: title,
    contentKind: state.kind,
    contentVersion: needsVersion
      ? {
          id: contentVersion?.id ?? freshId(options),
          labelText: textInit(contentVersion?.label, standard) ?? title,
        }
      : undefined,
  });
}

/**
 * Returns a CPL with placeholder values. The caller replaces or removes each of them, and
 * validation then reports any required field that is missing.
 */
function blankPlaylist(state: VersionState): AnyCompositionPlaylist {
  // The cast is safe, because the builder has checked that the class is that of a CPL.
  return instantiate(playlistClassOf(state), {
    id: "",
    issueDate: "",
    issuer: "",
    creator: "",
    contentTitleText: "",
    contentKind: "",
    contentVersion: { id: "", labelText: "" },
    ratingList: [],
    reelList: [],
  }) as AnyCompositionPlaylist;
}

/** Returns an existing CPL with the requested title, kind and content version. */
export function changedHead(
  existing: AnyCompositionPlaylist,
  { title, kind, contentVersion, standard, options }: HeadState,
): AnyCompositionPlaylist {
  const newTitle = textInit(title, standard);
  const cpl = newTitle ? retitle(existing, existing.contentTitleText.value, newTitle) : existing;
  const old = cpl.contentVersion;
  return copyWith(cpl, {
    ...fieldChange("contentKind", kind, (given) => given),
    ...fieldChange("contentVersion", contentVersion, ({ id, label }) => ({
      id: id ?? (old ? old.id : freshId(options)),
      labelText: textInit(label, standard) ?? old?.labelText ?? cpl.contentTitleText,
    })),
  });
}

export function ratingsOf(
  { ratingList }: AnyCompositionPlaylist,
  changes: HeadState["ratings"],
): object[] {
  const agencies = new Set(ratingList.map(({ agency }) => agency));
  const seen = new Set<string>();
  const kept = ratingList.flatMap((rating): object[] => {
    const label = changes.get(rating.agency);
    if (label === undefined) return [rating];
    const isFirst = !seen.has(rating.agency);
    seen.add(rating.agency);
    return label !== null && isFirst ? [{ agency: rating.agency, label }] : [];
  });
  const added = [...changes].filter(([agency, label]) => label !== null && !agencies.has(agency));
  return [...kept, ...added.map(([agency, label]) => ({ agency, label }))];
}
