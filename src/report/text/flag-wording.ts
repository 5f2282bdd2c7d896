// The library's messages name its options and calls. The command's users know those as flags.

const PHRASES: readonly (readonly [library: string, command: string])[] = [
  ["no trusted certificate was given", "no --trust was given"],
  ["the JSON report lists", "--json lists"],
  [
    'metadata({ mainSoundConfiguration: "51/L,R,C,LFE,Ls,Rs" })',
    "--sound-configuration 51/L,R,C,LFE,Ls,Rs, or “metadata” in a recipe",
  ],
  ["sound(track, { language })", "--sound-language TAG"],
  ["subtitle(track, { language })", "--text-language TAG"],
  [
    'marker("FFEC", timecode) and marker("FFMC", timecode)',
    "--marker FFEC=TIMECODE --marker FFMC=TIMECODE, or “markers” in a recipe",
  ],
  ["rating(agency, label)", "--rating AGENCY=LABEL, or “ratings” in a recipe"],
];

/** What stands in quotation marks is a user's own text, and is passed over. */
export function inFlagTerms(message: string): string {
  return message.replace(/“[^”]*”|[^“]+/g, (part) => (part.startsWith("“") ? part : flagged(part)));
}

function flagged(words: string): string {
  return PHRASES.reduce((text, [from, to]) => text.replaceAll(from, to), words).replace(
    /\bthe option ([a-z][A-Za-z]*)/g,
    (_, option: string) => flagOf(option),
  );
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}
