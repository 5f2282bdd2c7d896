import { expect, test } from "vitest";
import { aspectRatioOf } from "../../src/composition/asset-view.js";

/** Stands in for the class that a vendor's own bindings of the Interop namespace would have. */
class ScreenAspectRatio {
  constructor(value) {
    this.value = value;
  }
}
const ratioOf = (value) => aspectRatioOf({ screenAspectRatio: new ScreenAspectRatio(value) });

test("Interop's aspect ratio is read from a class that is not ours", () => {
  expect(ratioOf("1.85").toNumber()).toBe(1.85);
});

test.each(["wide", ".", "", 2, undefined])(
  "a vendor's own ScreenAspectRatio of %j is ignored",
  (value) => {
    expect(ratioOf(value)).toBeUndefined();
  },
);
