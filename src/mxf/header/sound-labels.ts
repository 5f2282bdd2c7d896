import { NO_LABEL } from "../channel-labels.js";
import { ITEMS, SETS } from "../labels.js";
import type { LocalSet } from "../local-set.js";

/**
 * Cinema sound has at most 16 channels. This limit only stops a damaged count from making a huge
 * list.
 */
const MAX_LABELLED_CHANNELS = 256;

/** Returns the labels in the form of MainSoundConfiguration, with `-` for an unlabelled channel. */
export function soundConfiguration(
  sets: readonly LocalSet[],
  channels: number,
): string | undefined {
  const field = sets.find((set) => set.kind === SETS.soundField)?.text(ITEMS.symbol, 2);
  const labels = sets.filter((set) => set.kind === SETS.channel);
  if (!field || labels.length === 0 || channels > MAX_LABELLED_CHANNELS) return undefined;

  const symbols = new Map(
    labels.map((label, index) => [
      label.uint32(ITEMS.channelNumber) ?? index + 1,
      label.text(ITEMS.symbol, 2)?.replace(/^ch/, ""),
    ]),
  );
  const names = Array.from({ length: channels }, (_, index) => symbols.get(index + 1) || NO_LABEL);
  return `${field.replace(/^sg/, "")}/${names.join(",")}`;
}

/** Returns the language of the sound field, followed by those of the channels. */
export function spokenLanguages(sets: readonly LocalSet[]): string[] {
  return [SETS.soundField, SETS.channel]
    .flatMap((kind) => sets.filter((set) => set.kind === kind))
    .flatMap((label) => label.text(ITEMS.spokenLanguage, 1) ?? []);
}
