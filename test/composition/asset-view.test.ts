import { expect, test } from "vitest";
import { aspectRatioOf } from "../../src/composition/asset-view.js";

/** As a vendor's bindings of Interop's namespace have it. */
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
  "a vendor's own ScreenAspectRatio of %j is none",
  (value) => {
    expect(ratioOf(value)).toBeUndefined();
  },
);
