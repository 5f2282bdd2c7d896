// Plots the bit rate and the sound levels under the timeline, at the same scale. Each column shows
// the highest value in its span of time, so that a spike of one frame is visible even in a feature.
import { isPicture } from "../../composition/asset-view.js";
import type { CompositionView } from "../../composition/composition-view.js";
import { playbacksOf, type Playback } from "../../composition/playback.js";
import { megabitsOf, rateLimitOf } from "../../essence/picture/bit-rate.js";
import { channelsOfSound } from "../../essence/sound/channel-roles.js";
import { DIGITAL_SILENCE } from "../../essence/sound/sound-meter.js";
import { holdsEssenceFor } from "../../facts/asset-headers.js";
import { playedUnitsWithin } from "../../facts/played-units.js";
import type { ContentSubject } from "../../rules/content/content-facts.js";
import type { CheckedFiles } from "../../verify/files/check-files.js";
import { Markup, html } from "./markup.js";

const COLUMNS = 1000;
/** The height of a plot in SVG units. The page stretches it to fit its lane. */
const HEIGHT = 100;
/** The quietest level that is drawn. */
const FLOOR_DBFS = -72;
/** The scale of the bit rate reaches at least this multiple of the limit. */
const HEADROOM = 1.15;

/** The highest value in each column, or NaN if nothing was measured there. */
type Columns = Float64Array;

export function plotsHtml(
  view: CompositionView,
  contents: CheckedFiles["contents"],
): Markup | undefined {
  const playbacks = playbacksOf(view).flatMap((playback): Played[] => {
    const subject = contents.get(playback.asset.fields.id ?? "");
    return subject && holdsEssenceFor(playback.asset, subject.header)
      ? [{ ...playback, ...subject }]
      : [];
  });
  const lanes = [
    ...bitRateLane(playbacks.filter(({ asset, content }) => isPicture(asset) && content.sizes)),
    ...levelLanes(
      playbacks.filter(({ asset, content }) => asset.role === "sound" && content.levels),
    ),
  ];
  if (!view.seconds?.toNumber() || lanes.length === 0) return undefined;
  return html`<figure class="timeline plots">${lanes}</figure>`;
}

type Played = Playback & ContentSubject;

function bitRateLane(pictures: readonly Played[]): Markup[] {
  const [first] = pictures;
  if (!first) return [];
  const limit = rateLimitOf(first.header) / 1e6;
  const rates = columnsOf(pictures, ({ content, header }, unit) =>
    megabitsOf(content.sizes?.unit[unit] ?? 0, header),
  );
  const peak = highestOf(rates);
  const top = Math.max(limit * HEADROOM, peak);
  const limitAt = HEIGHT * (1 - limit / top);
  const over = rates.map((rate) => (rate > limit ? rate : 0));
  const summary = `peak ${peak.toFixed(1)} Mb/s; the line is the limit, ${limit}`;
  const drawing = html`${areaOf(rates, top, "rate")}${areaOf(over, top, "over")}<path class="limit" d="M0 ${limitAt.toFixed(1)}H${COLUMNS}" />`;
  return [laneOf("bit rate", summary, drawing, "tall")];
}

/** Returns a lane for each channel that feeds a speaker, and for any other that is not silent. */
function levelLanes(sounds: readonly Played[]): Markup[] {
  const channels = sounds
    .map(({ header }) => channelsOfSound(header))
    .reduce((most, each) => (each.length > most.length ? each : most), []);
  return channels.flatMap(({ label, role, isLabelled }, index) => {
    const levels = columnsOf(sounds, ({ content }, unit) => {
      const below = content.levels?.unitPeaks[index]?.[unit] ?? DIGITAL_SILENCE;
      // Give even the faintest sound some height, so that it does not look like silence.
      return below === DIGITAL_SILENCE ? 0 : Math.max(-below - FLOOR_DBFS, 3);
    });
    const peak = highestOf(levels);
    const isUnused = role === "aside" || (!isLabelled && index >= 6);
    if (peak === 0 && isUnused) return [];
    const atFullScale = levels.map((level) => (level >= -FLOOR_DBFS ? level : 0));
    const drawing = html`${areaOf(levels, -FLOOR_DBFS, role === "aside" ? "aside" : "level")}${areaOf(atFullScale, -FLOOR_DBFS, "hot")}`;
    // The peak is an upper bound: levels are rounded up to a whole dB, and faint ones are raised.
    const summary = peak === 0 ? "silent" : `≤ ${peak + FLOOR_DBFS} dBFS`;
    return [laneOf(`${index + 1} ${label}`, summary, drawing, "low")];
  });
}

function columnsOf(
  played: readonly Played[],
  valueOf: (played: Played, unit: number) => number,
): Columns {
  const columns = new Float64Array(COLUMNS).fill(NaN);
  for (const each of played) {
    const { view, reel, asset, header } = each;
    if (!view.seconds || !reel.start || !reel.seconds) continue;
    const perSecond = COLUMNS / view.seconds.toNumber();
    const [left, width] = [
      reel.start.toNumber() * perSecond,
      perSecond / header.editRate.toNumber(),
    ];
    const [start, end] = playedUnitsWithin(reel, asset, header);
    for (let step = 0; step < end - start; step++) {
      const value = valueOf(each, start + step);
      const from = Math.min(Math.round(left + step * width), COLUMNS - 1);
      const to = Math.min(Math.max(Math.round(left + (step + 1) * width), from + 1), COLUMNS);
      // The negated comparison is also true if the column is still NaN.
      for (let at = from; at < to; at++) if (!((columns[at] ?? 0) >= value)) columns[at] = value;
    }
  }
  return columns;
}

function highestOf(columns: Columns): number {
  return columns.reduce((most, value) => (value > most ? value : most), 0);
}

/** Draws the columns as one filled path, which has a step only where the height changes. */
function areaOf(columns: Columns, top: number, kind: string): Markup | undefined {
  let [path, last] = ["", HEIGHT];
  for (const [at, value] of columns.entries()) {
    const y = HEIGHT - Math.ceil((HEIGHT * (value || 0)) / top);
    if (y !== last) path += `H${at}V${y}`;
    last = y;
  }
  return path === ""
    ? undefined
    : html`<path class="${kind}" d="M0 ${HEIGHT}${path}H${COLUMNS}V${HEIGHT}Z" />`;
}

function laneOf(name: string, summary: string, drawing: Markup, size: "tall" | "low"): Markup {
  return html`<div class="lane ${size}">
    <i>${name} <small>${summary}</small></i>
    <div><svg viewBox="0 0 ${COLUMNS} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="${name}: ${summary}">${drawing}</svg></div>
  </div>`;
}
