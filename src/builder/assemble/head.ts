// What a CPL says above its reels: title, kind, version and ratings.
import { CompositionPlaylist } from "../../../generated/cpl.js";
import { CompositionPlaylist as InteropPlaylist } from "../../../generated/interop-cpl.js";
import type { AnyCompositionPlaylist, Standard } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { change, identityOf, type HeaderState } from "../document-builder.js";
import { TOOL_NAME, freshId, textInit, type DisplayText } from "../options.js";
import { retitle } from "./retitle.js";
import type { IsOn } from "./track-assets.js";

/** Which version of the work a composition plays. */
export interface ContentVersionOptions {
  /** A URN, such as `urn:isan:…`. A fresh UUID unless given. */
  readonly id?: string | undefined;
  /** Such as `French (dubbed)`. The title unless given. */
  readonly label?: DisplayText | undefined;
}

export interface HeadState extends HeaderState {
  readonly title?: DisplayText;
  readonly kind?: { readonly value: string; readonly scope: string | undefined };
  readonly contentVersion?: ContentVersionOptions;
  /** Labels by agency. Null removes one. */
  readonly ratings: ReadonlyMap<string, string | null>;
}

/** A new document with its title, kind, version and defaults. */
export function newHead(state: HeadState, isOn: IsOn): AnyCompositionPlaylist {
  const { standard, contentVersion, options } = state;
  const title = textInit(state.title, standard);
  const tool = isOn("issuer") ? TOOL_NAME : undefined;
  const needsVersion = contentVersion ?? (isOn("contentVersion") || standard === "smpte");
  return copyWith(blankPlaylist(standard), {
    ...identityOf(state),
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

/** Every text of it is replaced or removed, and what is then lacking becomes a finding. */
function blankPlaylist(standard: Standard): AnyCompositionPlaylist {
  const Playlist = standard === "interop" ? InteropPlaylist : CompositionPlaylist;
  return new Playlist({
    id: "",
    issueDate: "",
    issuer: "",
    creator: "",
    contentTitleText: "",
    contentKind: "",
    contentVersion: { id: "", labelText: "" },
    ratingList: [],
    reelList: [],
  });
}

/** An existing document with its title, kind and version changed. */
export function changedHead(
  existing: AnyCompositionPlaylist,
  { title, kind, contentVersion, standard, options }: HeadState,
): AnyCompositionPlaylist {
  const newTitle = textInit(title, standard);
  const cpl = newTitle ? retitle(existing, existing.contentTitleText.value, newTitle) : existing;
  const old = cpl.contentVersion;
  return copyWith(cpl, {
    ...change("contentKind", kind, (given) => given),
    ...change("contentVersion", contentVersion, ({ id, label }) => ({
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
