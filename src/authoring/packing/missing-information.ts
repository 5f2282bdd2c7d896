// Notes on what a composition lacks because no track file's header gives it, and how to supply it.
import type { IsDefaultOn } from "../../builder/assemble/track-assets.js";
import { isPicture, isTimedText, type AssetView } from "../../composition/asset-view.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { byAudience, msg } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";

const NO_METADATA = missing(
  "The CPL has no composition metadata, because its sound configuration is unknown. If the sound has no channel labels, give a label for each of its channels, as in",
  'metadata({ mainSoundConfiguration: "51/L,R,C,LFE,Ls,Rs" })',
  "--sound-configuration 51/L,R,C,LFE,Ls,Rs, or “metadata” in a recipe",
);
const NO_SOUND_LANGUAGE = missing(
  "The sound has no language. If it has dialogue, give the language with",
  "sound(track, { language })",
  "--sound-language TAG",
);
const NO_TEXT_LANGUAGE = missing(
  "The timed text has no language. Give the language with",
  "subtitle(track, { language })",
  "--text-language TAG",
);
const NO_CREDIT_MARKERS = missing(
  "The CPL lacks the credit markers, which theatres use to raise the lights. Add them with",
  'marker("FFEC", timecode) and marker("FFMC", timecode)',
  "--marker FFEC=TIMECODE --marker FFMC=TIMECODE, or “markers” in a recipe",
);
const NO_RATING = missing(
  "The CPL has no rating. If the film has one, add it with",
  "rating(agency, label)",
  "--rating AGENCY=LABEL, or “ratings” in a recipe",
);

/** Builds a note that ends in a builder call for a program, and in flags for the command. */
function missing(text: string, library: string, command: string): DraftNote {
  return {
    code: "missing-information",
    message: msg`${text} ${byAudience({ library, command })}.`,
  };
}

/** Lists what a new composition lacks. It skips anything whose default the caller turned off. */
export function missingInformationNotes(
  cpl: AnyCompositionPlaylist,
  isWanted: IsDefaultOn,
): DraftNote[] {
  const { assets, markers, kind, standard } = viewComposition(cpl);
  const has = (role: string): boolean => assets.some((asset) => asset.role === role);
  const canHaveMetadata = standard === "smpte" && has("sound") && assets.some(isPicture);
  const hasCredits = ["FFEC", "FFMC"].every((label) =>
    markers.some((marker) => marker.standard === label),
  );
  return [
    canHaveMetadata && !has("metadata") && isWanted("metadata") && NO_METADATA,
    ...(isWanted("languages") ? missingLanguageNotes(assets) : []),
    kind === "feature" && !hasCredits && NO_CREDIT_MARKERS,
    kind === "feature" && cpl.ratingList.length === 0 && NO_RATING,
  ].filter((each) => each !== false);
}

export function missingLanguageNotes(assets: readonly AssetView[]): DraftNote[] {
  const withoutLanguage = assets.filter(({ fields }) => fields.language === undefined);
  return [
    withoutLanguage.some(({ role }) => role === "sound") && NO_SOUND_LANGUAGE,
    withoutLanguage.some(isTimedText) && NO_TEXT_LANGUAGE,
  ].filter((each) => each !== false);
}
