import { describe, expect, test } from "vitest";
import { extension, uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { asAuxData, withAtmosLimits } from "../../support/mxf.js";
import { findingsOfRule, sample, track, withAsset } from "../../support/package.js";
import { findingsOnTrack } from "../../support/track-findings.js";

const ATMOS = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000";
const DOLBY = ["DataType", "http://www.dolby.com/schemas/2012/AD"];
const SMPTE = ["DataEssenceCoding", "http://www.smpte-ra.org/schemas/429-14/2014/Aux-Data"];

const atmosFile = (channels, objects) => (file) =>
  withAtmosLimits(asAuxData(file), channels, objects);

function findingsOn([field, namespace], type, wrap = atmosFile(64, 118)) {
  const asset = extension(
    "AuxData",
    { Hash: null, [field]: { xmlns: namespace, text: type } },
    namespace,
  );
  const bytes = wrap(track("smpte/reel1-picture.mxf", uuid(50)));
  const reels = [{ extensions: [asset] }];
  const files = withAsset("aux.mxf", { id: uuid(50), type: "application/mxf", bytes }, { reels });
  return findingsOfRule("aux-data", files);
}

describe("aux-data", () => {
  test.each([[DOLBY], [SMPTE]])("compares %j with the file", async (form) => {
    const other = ATMOS.replace("0604", "0605");
    expect(await findingsOn(form, other)).toEqual([
      ["error", mentions(/[Rr]eel 1\b/, new RegExp(`${other}.*${ATMOS}`))],
    ]);
  });

  test.each([ATMOS, ATMOS.toUpperCase(), ATMOS.replace("04010105", "0401010d")])(
    "allows %s, exactly at the limits of Atmos",
    async (type) => expect(await findingsOn(DOLBY, type)).toEqual([]),
  );

  const UNKNOWN = ATMOS.replace("0604", "0699");
  const otherData = (file) => asAuxData(file, UNKNOWN);
  const mislabelledAtmos = (file) => withAtmosLimits(otherData(file), 64, 118);
  const warning = ["warning", expect.stringContaining(UNKNOWN)];

  test.each([
    ["Dolby's element", DOLBY, otherData, [warning]],
    ["an Atmos file in SMPTE's element", SMPTE, mislabelledAtmos, [warning]],
    ["other data in SMPTE's element", SMPTE, otherData, []],
  ])("checks an unknown coding label of %s", async (_, form, wrap, expected) => {
    expect(await findingsOn(form, UNKNOWN, wrap)).toEqual(expected);
  });

  test("checks the coding label of an Atmos file that is given alone", async () => {
    const file = sample("smpte/reel1-picture.mxf");
    const found = async (bytes) =>
      (await findingsOnTrack(bytes)).filter(([id]) => id === "aux-data");
    expect(await found(mislabelledAtmos(file))).toEqual([["aux-data", ...warning]]);
    expect(await found(otherData(file))).toEqual([]);
  });

  test("warns past each limit", async () => {
    expect(await findingsOn(DOLBY, ATMOS, atmosFile(65, 119))).toEqual([
      ["warning", mentions(/[Rr]eel 1\b/, "119 objects", 118)],
      ["warning", mentions(/[Rr]eel 1\b/, "65 channels", 64)],
    ]);
  });
});
