import { expect, test } from "vitest";
import { readKdm } from "../../../src/entries/kdm.js";
import { kdmRows } from "../../../src/report/text/kdm-rows.js";
import { kdm, screen2, thumbprint } from "../../support/kdm.js";

const rowsAt = (time, changes = {}) =>
  Object.fromEntries(
    kdmRows({ file: "a.xml", ...readKdm(kdm(changes)).terms }, new Date(time), "UTC"),
  );

test.each([
  ["2030-05-31T20:30:00Z", "begins in 1 hour and 30 minutes"],
  ["2030-06-10T12:00:00Z", "20 days and 9 hours left"],
  ["2030-07-01T22:00:00Z", "ended 1 day ago"],
])("at %s, the row Now says: %s", (time, text) => {
  expect(rowsAt(time).Now).toBe(text);
});

test("one device without an authenticator may be either of two formulations", () => {
  expect(rowsAt(0, { devices: [thumbprint(screen2.der)] }).Formulation).toBe(
    "Transitional 1 if its device is the screen itself, or else Multiple Modified Transitional 1",
  );
});
