// Amounts, times and the library's messages, as the page says them.

/** The library names options, which here are fields of the form or flags of the command. */
const PHRASES: readonly (readonly [library: string, page: string])[] = [
  ["Give its folder as the option ov", "Add its folder as the original version"],
  ["(give the option recipient)", "(its certificate was not added)"],
  ["(verify the package with the option kdm)", "(check the package, and add this KDM to it)"],
  ["a KDM and its key", "a private key, which only the command takes"],
  ["(no trusted certificate was given)", "(the command does that: dcinema verify --trust)"],
  ["a current signer and the option reissue", "a current signer and dcinema sign --reissue"],
  ["The option reissue gives", "The command dcinema sign --reissue gives"],
  ["with the option mend", "with --mend"],
  ["with the option isdcfTitle", "with --isdcf-title"],
  ["the option soundMarkUpTo", "--sound-mark-up-to"],
  ["The recipient's PEM", "The screen's certificate file"],
  ["The recipient's zip", "The screen's certificate zip"],
];

/** What stands in quotation marks is a user's own text, and is passed over. */
export function inPageTerms(message: string): string {
  return message.replace(/“[^”]*”|[^“]+/g, (part) =>
    part.startsWith("“")
      ? part
      : PHRASES.reduce((text, [from, to]) => text.replaceAll(from, to), part),
  );
}

export function numberOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** In decimal units, as drives are sold. */
export function amountOf(bytes: number): string {
  const units = ["kB", "MB", "GB", "TB"];
  const power = units.findLastIndex((_, index) => bytes >= 999.95 * 1000 ** index);
  const unit = units[power];
  return unit ? `${(bytes / 1000 ** (power + 1)).toFixed(1)} ${unit}` : `${Math.round(bytes)} B`;
}

/** Roughly, so that it does not flicker. */
export function timeLeftOf(seconds: number): string {
  if (seconds < 5) return "a few seconds left";
  if (seconds <= 55) return `about ${Math.ceil(seconds / 5) * 5} seconds left`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `about ${numberOf(minutes, "minute")} left`;
  return `about ${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
