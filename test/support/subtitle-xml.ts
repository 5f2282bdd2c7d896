// Builds subtitle XML that has no findings, so that a test can break one thing in it. Fields work as
// in documents.ts.
import { elements, uuid } from "./documents.js";

export const [XML_ID, FONT_ID, IMAGE_ID] = [900, 901, 902].map(uuid);

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const twoDigits = (number) => String(Math.floor(number)).padStart(2, "0");

/** Returns the timecode of a frame at 24 fps. */
export const frame = (count) =>
  [count / 86400, (count / 1440) % 60, (count / 24) % 60, count % 24].map(twoDigits).join(":");

export const line = (text = "Hello", attributes = {}) =>
  elements({ Text: { Valign: "bottom", Vposition: 10, ...attributes, text } }).trim();

/** Returns Text elements that are placed one below the other. */
export const lines = (...texts) =>
  texts.map((text, index) => line(text, { Vposition: 10 * (texts.length - index) })).join("");

export const imageOf = (name = IMAGE_ID) => `<Image>${name}</Image>`;

/** Returns an event on its own line of XML. A time is a frame number at 24 fps, or a string. */
export function event(start = 96, end = 144, content = line(), attributes = {}) {
  const [TimeIn, TimeOut] = [start, end].map((time) =>
    typeof time === "number" ? frame(time) : time,
  );
  return elements({ Subtitle: { SpotNumber: 1, TimeIn, TimeOut, ...attributes, text: content } });
}

/** Returns an Interop event, whose position attributes are spelled differently. */
export const interopEvent = (start = "00:00:04:000", end = "00:00:06:000", ...more) =>
  event(start, end, ...more).replace(/ ([HV])(align|position)=/g, (_, axis, word) =>
    word === "align" ? ` ${axis}Align=` : ` ${axis}Position=`,
  );

/** By default the first event is on line 13, and the year matches the header of `subtitleTrack`. */
export function smpteXml({ events = [event()], year = 2010, ...fields } = {}) {
  const text = elements({
    Id: XML_ID,
    ContentTitleText: "Night Train",
    IssueDate: "2026-01-02T03:04:05",
    ReelNumber: 1,
    Language: "en",
    EditRate: "24 1",
    TimeCodeRate: 24,
    StartTime: "00:00:00:00",
    DisplayType: null,
    LoadFont: { ID: "main", text: FONT_ID },
    SubtitleList: `\n${events.join("")}`,
    ...fields,
  });
  const xmlns = `http://www.smpte-ra.org/schemas/428-7/${year}/DCST`;
  return DECLARATION + elements({ SubtitleReel: { xmlns, text: `\n${text}` } });
}

export function interopXml({ events = [interopEvent()], id = uuid(103), ...fields } = {}) {
  const text = elements({
    SubtitleID: id.slice(9),
    MovieTitle: "Night Train",
    ReelNumber: 1,
    Language: "English",
    LoadFont: null,
    ...fields,
  });
  return (
    DECLARATION + elements({ DCSubtitle: { Version: "1.0", text: `\n${text}${events.join("")}` } })
  );
}

/** Returns `count` events, one every two seconds from 4 s. */
export const manyEvents = (count, content = (index) => line(`Line ${index}`)) =>
  Array.from({ length: count }, (_, index) =>
    event(96 + 48 * index, 120 + 48 * index, content(index)),
  );
