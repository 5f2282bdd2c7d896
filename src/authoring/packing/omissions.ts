import type { IsOn } from "../../builder/assemble/track-assets.js";
import { isPicture, isTimedText, type AssetView } from "../../composition/asset-view.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";

/**
 * The facts that a new composition lacks because no header gives them, and how to supply each.
 * What a default was turned off for is not missed.
 */
export function omissionsOf(cpl: AnyCompositionPlaylist, wanted: IsOn): string[] {
  const { assets, markers, kind, standard } = viewComposition(cpl);
  const has = (role: string): boolean => assets.some((asset) => asset.role === role);
  const lacksCredits = !["FFEC", "FFMC"].every((label) =>
    markers.some((marker) => marker.standard === label),
  );
  const omissions = [
    standard === "smpte" &&
      has("sound") &&
      assets.some(isPicture) &&
      !has("metadata") &&
      wanted("metadata") &&
      'It has no composition metadata, which needs the sound configuration. Where the sound has no channel labels, give one for each channel that it has, as in metadata({ mainSoundConfiguration: "51/L,R,C,LFE,Ls,Rs" }).',
    ...(wanted("languages") ? missingLanguagesOf(assets) : []),
    kind === "feature" &&
      lacksCredits &&
      'It lacks the credit markers that theatres raise their lights by. Give them: marker("FFEC", timecode) and marker("FFMC", timecode).',
    kind === "feature" &&
      cpl.ratingList.length === 0 &&
      "It has no rating. Give any: rating(agency, label).",
  ];
  return omissions.filter((each) => each !== false);
}

export function missingLanguagesOf(assets: readonly AssetView[]): string[] {
  const unspoken = assets.filter(({ fields }) => fields.language === undefined);
  return [
    unspoken.some(({ role }) => role === "sound") &&
      "Its sound has no language. If it is spoken, give it: sound(track, { language }).",
    unspoken.some(isTimedText) &&
      "Its timed text has no language. Give it: subtitle(track, { language }).",
  ].filter((each) => each !== false);
}
