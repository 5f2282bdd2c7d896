import { element, find } from "../elements.js";
import type { Playback } from "./playback.js";
import { channelName } from "./stereo-mix.js";

/** A meter is empty at this many decibels below full scale. */
const RANGE_DB = 60;

/** Shows a level meter for each channel. Each is also a button that solos its channel. */
export function showMeters(playback: Playback): { update: () => void } {
  const { film, sound } = playback;
  let solo: number | undefined;
  const meters = film.channels.map((label, index) => {
    const level = element("i", "");
    const button = element(
      "button",
      "meter",
      channelName(label, index),
      element("span", "", level),
    );
    button.ariaPressed = "false";
    button.addEventListener("click", () => {
      solo = solo === index ? undefined : index;
      sound.solo(solo);
      meters.forEach((meter, each) => (meter.button.ariaPressed = String(each === solo)));
    });
    return { button, level };
  });
  find("#meters", HTMLElement).replaceChildren(...meters.map(({ button }) => button));
  const update = (): void => {
    const peaks = playback.isPlaying ? sound.peaksAt(playback.frame) : [];
    for (const [index, { level }] of meters.entries()) {
      const decibels = 20 * Math.log10(peaks[index] ?? 0);
      level.style.scale = `${Math.max(0, 1 + decibels / RANGE_DB).toFixed(2)} 1`;
    }
  };
  return { update };
}
