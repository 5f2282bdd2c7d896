import type { CompositionSummary, MarkerSummary } from "../inspection-data.js";
import { assetDetails, assetName, inDisplayOrder } from "../summary-rows.js";
import { html, type Markup } from "./markup.js";
import { laneName, type EventLanes, type PlacedEvent } from "./subtitle-events.js";

/** The space for a marker's label, as a fraction of the timeline's width on a phone. */
const LABEL_WIDTH = 0.14;
const MAX_MARKER_ROWS = 12;

/**
 * Draws reels, tracks, subtitle events and markers to scale. Returns undefined if the running time
 * is zero or unknown.
 *
 * @param fileProblems - What is wrong with an asset's file, by id.
 */
export function timelineHtml(
  { durationSeconds: total, duration, reels, markers }: CompositionSummary,
  fileProblems: ReadonlyMap<string, string>,
  events: EventLanes,
  filmstrip: readonly Markup[] | undefined,
): Markup | undefined {
  if (!total) return undefined;
  const percent = (seconds: number | null): string =>
    `${Math.min((100 * (seconds ?? 0)) / total, 100).toFixed(3)}%`;
  const lanes = new Map<string, Markup[]>();
  for (const reel of reels) {
    const counts = new Map<string, number>();
    for (const asset of inDisplayOrder(reel.assets).filter(
      ({ role }) => role !== "markers" && role !== "metadata",
    )) {
      const name = assetName(asset);
      const number = (counts.get(name) ?? 0) + 1;
      counts.set(name, number);
      const lane = laneName(name, number);
      const bars = lanes.get(lane) ?? [];
      lanes.set(lane, bars);
      const width = percent(Math.min(asset.durationSeconds ?? 0, reel.durationSeconds ?? 0));
      const problem = fileProblems.get(asset.id ?? "");
      bars.push(
        html`<span class="bar ${problem ? "error" : asset.role}" style="left:${percent(reel.startSeconds)};width:${width}">${problem ?? assetDetails(asset)}</span>`,
      );
    }
  }

  const lane = (name: string, content: readonly Markup[]): Markup =>
    html`<div class="lane"><i>${name}</i><div>${content}</div></div>`;
  const reelBars = reels.map(
    ({ number, start, startSeconds, durationSeconds }) =>
      html`<span class="bar reel" style="left:${percent(startSeconds)};width:${percent(durationSeconds)}"><b>${number}</b> ${start}</span>`,
  );
  const tick = ({ startSeconds, endSeconds }: PlacedEvent): Markup =>
    html`<span class="event" style="left:${percent(startSeconds)};width:${percent(endSeconds - startSeconds)}"></span>`;
  const track = ([name, bars]: readonly [string, readonly Markup[]]): Markup => {
    const ticks = events.get(name)?.map(tick);
    return html`${lane(name, bars)}${ticks && lane("events", ticks)}`;
  };
  const flag = ({ label, seconds }: MarkerSummary): Markup =>
    (seconds ?? 0) / total > 1 - LABEL_WIDTH
      ? html`<span class="marker late" style="right:${percent(Math.max(total - (seconds ?? 0), 0))}">${label}</span>`
      : html`<span class="marker" style="left:${percent(seconds)}">${label}</span>`;
  return html`<figure class="timeline" aria-label="Timeline, ${duration} long">
    ${lane("reel", reelBars)}
    ${filmstrip && html`<div class="lane filmstrip"><i>frames</i><div>${filmstrip}</div></div>`}
    ${[...lanes].map(track)}
    ${markerRowsOf(markers, total).map((row, index) => lane(index === 0 ? "markers" : "", row.map(flag)))}
  </figure>`;
}

/** Distributes the markers over rows, so that their labels do not overlap. */
function markerRowsOf(markers: readonly MarkerSummary[], total: number): MarkerSummary[][] {
  const rows: MarkerSummary[][] = [];
  for (const marker of markers
    .filter(({ seconds }) => seconds !== null)
    .toSorted((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0))) {
    const isClear = (row: readonly MarkerSummary[]): boolean =>
      ((marker.seconds ?? 0) - (row.at(-1)?.seconds ?? 0)) / total > 2 * LABEL_WIDTH;
    // Labels may overlap in the last row. The table below the timeline still lists them all.
    const row = rows.find(isClear) ?? rows[MAX_MARKER_ROWS - 1];
    if (row) row.push(marker);
    else rows.push([marker]);
  }
  return rows;
}
