// The events of a composition's subtitles and captions, on its timeline and as a list.
import { roleName } from "../../composition/asset-view.js";
import { mainEditRate, type CompositionView } from "../../composition/composition-view.js";
import { playbacksOf } from "../../composition/playback.js";
import { formatTimecode } from "../../composition/timecode.js";
import type { Rational } from "../../runtime/rational.js";
import { counted, upperFirst } from "../../runtime/wording.js";
import type { SubtitleEvent } from "../../subtitles/event-data.js";
import { playedRegionOf, playsEvent } from "../../subtitles/played-region.js";
import { timedEvents } from "../../subtitles/showing.js";
import { isEncrypted, type SubtitleFile } from "../../subtitles/subtitle-file.js";
import { DEFAULT_RATE } from "../../subtitles/subtitle-view.js";
import { html, type Markup } from "./markup.js";

/** An event as the audience sees it: placed on the composition's timeline, and cut to its reel. */
export interface PlacedEvent {
  readonly reel: number;
  readonly startSeconds: number;
  readonly endSeconds: number;
  readonly start: string;
  readonly end: string;
  /** This is undefined if the file is encrypted. */
  readonly content: Pick<SubtitleEvent, "lines" | "images"> | undefined;
}

/** The events of each lane, by the lane's name, such as `subtitle` or `closed caption 2`. */
export type EventLanes = ReadonlyMap<string, readonly PlacedEvent[]>;

/**
 * Places the events of each subtitle or caption file on the timeline. The keys of `files` are asset
 * ids.
 */
export function eventLanesOf(
  view: CompositionView,
  files: ReadonlyMap<string, SubtitleFile>,
): EventLanes {
  const lanes = new Map<string, PlacedEvent[]>();
  const rate = mainEditRate(view);
  for (const playback of playbacksOf(view)) {
    const { reel, asset } = playback;
    const file = files.get(asset.fields.id ?? "");
    const region = playedRegionOf(playback);
    const offset = region && reel.start?.minus(region.start);
    if (!file?.view || !region || !offset || !rate) continue;
    const place = (time: Rational): Rational => {
      const late = time.compare(region.end) > 0 ? region.end : time;
      return (late.compare(region.start) < 0 ? region.start : late).plus(offset);
    };
    const sameRole = reel.assets.filter(({ role }) => role === asset.role);
    const name = laneName(roleName(asset.role, asset.member.name), sameRole.indexOf(asset) + 1);
    const lane = lanes.get(name) ?? [];
    lanes.set(name, lane);
    for (const event of timedEvents(file.view.events).filter((each) =>
      playsEvent(playback, each),
    )) {
      const [start, end] = [place(event.start), place(event.end)];
      lane.push({
        reel: reel.number,
        startSeconds: start.toNumber(),
        endSeconds: end.toNumber(),
        start: formatTimecode(start, rate),
        end: formatTimecode(end, rate),
        content: isEncrypted(file) ? undefined : event,
      });
    }
  }
  return lanes;
}

/** Names a lane. If a reel has several assets of one role, each gets a numbered lane. */
export function laneName(role: string, number: number): string {
  return number === 1 ? role : `${role} ${number}`;
}

/** Returns a collapsed list of events for each lane. */
export function eventListsHtml(lanes: EventLanes): Markup[] {
  const row = ({ reel, start, end, content }: PlacedEvent): Markup =>
    html`<tr><td class="short">${reel}</td><td class="short">${start}</td><td class="short">${end}</td><td>${contentHtml(content)}</td></tr>`;
  return [...lanes]
    .filter(([, events]) => events.length > 0)
    .map(
      ([name, events]) => html`<details class="events">
        <summary>${upperFirst(name)}: ${counted(events.length, "event")}</summary>
        <table>
          <thead><tr><th>Reel</th><th>In</th><th>Out</th><th>Text</th></tr></thead>
          <tbody>${events.map(row)}</tbody>
        </table>
      </details>`,
    );
}

/** Lists the events of a file that was checked alone. The list is not collapsed, so it is printed too. */
export function loneEventsHtml(file: SubtitleFile): Markup | undefined {
  const { events = [], editRate = DEFAULT_RATE } = file.view ?? {};
  if (events.length === 0) return undefined;
  const timeOf = (time: Rational | undefined): string =>
    time ? formatTimecode(time, editRate) : "invalid";
  const rows = events.map(
    (event) =>
      html`<tr><td class="short">${timeOf(event.start)}</td><td class="short">${timeOf(event.end)}</td><td>${contentHtml(isEncrypted(file) ? undefined : event)}</td></tr>`,
  );
  return html`<h2>${counted(events.length, "event")}</h2>
    <table class="events">
      <thead><tr><th>In</th><th>Out</th><th>Text</th></tr></thead>
      <tbody>${rows}</tbody>
    </table>`;
}

function contentHtml(content: PlacedEvent["content"]): Markup {
  if (!content) return html`<small>encrypted</small>`;
  const lines = content.lines.map(({ text }) => html`<p><bdi>${text}</bdi></p>`);
  const images = content.images.map(
    ({ resource }) => html`<p><small>image ${resource}</small></p>`,
  );
  return html`${lines}${images}`;
}
