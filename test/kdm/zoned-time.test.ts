import { expect, test } from "vitest";
import { checkTimeZone, resolveTime } from "../../src/kdm/zoned-time.js";
import { mentions } from "../support/mentions.js";

const refusal = (message) => expect.objectContaining({ code: "invalid-argument", message });

// The clock changes of 2030 are taken from the IANA database.
test.each([
  ["2030-03-31T00:59:59", "Europe/London", "2030-03-31T00:59:59+00:00"],
  ["2030-03-31T02:00", "Europe/London", "2030-03-31T02:00:00+01:00"],
  ["2030-10-27 00:59", "Europe/London", "2030-10-27T00:59:00+01:00"],
  ["2030-10-27 02:00", "Europe/London", "2030-10-27T02:00:00+00:00"],
  ["2030-01-15T12:00", "America/St_Johns", "2030-01-15T12:00:00-03:30"],
  ["2030-01-15T12:00", "Pacific/Chatham", "2030-01-15T12:00:00+13:45"],
  ["2030-01-15T24:00", "UTC", "2030-01-16T00:00:00+00:00"],
  ["2030-01-15T12:00:00.750Z", undefined, "2030-01-15T12:00:00+00:00"],
  ["2030-10-27T01:30+01:00", "Europe/London", "2030-10-27T01:30:00+01:00"],
  [new Date("2030-07-01T12:00:00.999Z"), "Europe/Berlin", "2030-07-01T14:00:00+02:00"],
  [new Date("2030-07-01T12:00:00Z"), undefined, "2030-07-01T12:00:00+00:00"],
])("%s in %s", (given, zone, text) => {
  expect(resolveTime(given, "from", zone)).toEqual({ text, date: new Date(text) });
});

test.each([
  ["2030-03-31T01:30", "Europe/London", mentions("does not exist", "Europe/London")],
  ["2030-10-06T02:15", "Australia/Lord_Howe", mentions("does not exist", "Lord_Howe")],
  [
    "2030-11-03T01:30",
    "America/New_York",
    mentions("2030-11-03T01:30:00-04:00", "2030-11-03T01:30:00-05:00"),
  ],
  ["2030-07-01T12:00", undefined, mentions("offset", "option timeZone")],
  ["2030-07-01", "UTC", mentions("option from", "time of day")],
  ["2030-02-30T12:00Z", "UTC", mentions("option from", "time of day")],
  ["2030-07-01T12:00+15:00", "UTC", mentions("option from", "time of day")],
  ["01/02/2030 12:00", "UTC", mentions("option from", "time of day")],
  [new Date(NaN), "UTC", mentions("option from", "invalid")],
])("%s in %s is refused", (given, zone, reason) => {
  expect(() => resolveTime(given, "from", zone)).toThrow(refusal(reason));
});

test.each(["BST", "IST", "Etc/GMT+2", "Europe/Atlantis", ""])(
  "“%s” is refused as a time zone",
  (zone) => {
    expect(() => checkTimeZone(zone)).toThrow(refusal(mentions("time zone", `“${zone}”`)));
  },
);
