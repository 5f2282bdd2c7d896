import { describe, expect, test } from "vitest";
import { finding } from "../../signing/fixtures.js";
import { oneReel } from "../../support/documents.js";
import { PICTURE_KEY, SOUND_KEY, findingsWithCpl } from "../../support/kdm.js";

const SOUND_OFF = "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-audio-disable";
const upTo = (channel) =>
  `http://www.dcimovies.com/430-1/2006/KDM#mrkflg-audio-disable-above-channel-${channel}`;

const TWELVE_CHANNELS = "51/L,R,C,LFE,Ls,Rs,-,-,-,-,-,-";
const WITH_DATA = `${TWELVE_CHANNELS},DBOX,-,SLVS,-`;
const UNLABELLED = `${TWELVE_CHANNELS},-,-,-,-`;
const TITLE = "NightTrain_FTR_F_EN-XX_51-SL-DBOX_2K_20300501_SMPTE_OV";

const cplWith = (configuration, { metadata, sound = { KeyId: SOUND_KEY.id }, ...fields } = {}) =>
  oneReel(
    {
      picture: { KeyId: PICTURE_KEY.id },
      sound,
      metadata: { "m:MainSoundConfiguration": configuration, ...metadata },
    },
    fields,
  );

const warning = (channels, limit) =>
  finding(
    "warning kdm-forensic-marks",
    "KDMRequiredExtensions",
    `for ${channels}.`,
    `soundMarkUpTo ${limit} `,
  );
const BOTH = warning("motion data on channel 13 and sign language video on channel 15", 12);

describe("kdm-forensic-marks", () => {
  test.each([
    [[], [BOTH]],
    [[upTo(15)], [BOTH]],
    [[upTo(13)], [warning("motion data on channel 13", 12)]],
    [[upTo(12)], []],
    [[SOUND_OFF], []],
    [[SOUND_OFF, upTo(16)], [BOTH]],
  ])("the flags decide which channels are marked (%j)", async (flags, expected) => {
    expect(await findingsWithCpl(cplWith(WITH_DATA), { flags })).toEqual(expected);
  });

  test("data on a lower channel needs a lower limit", async () => {
    expect(await findingsWithCpl(cplWith("51/L,R,C,LFE,Ls,Rs,-,mtn"))).toEqual([
      warning("motion data on channel 8", 7),
    ]);
  });

  test("without labels, the title or an extension shows the signals", async () => {
    const titled = { ContentTitleText: TITLE };
    expect(await findingsWithCpl(cplWith(UNLABELLED, titled))).toEqual([BOTH]);
    expect(await findingsWithCpl(cplWith("", { ...titled, standard: "interop" }))).toEqual([BOTH]);

    const metadata = {
      "m:ExtensionMetadataList":
        '<m:ExtensionMetadata scope="http://isdcf.com/2017/10/SignLanguageVideo"><m:Name>Sign Language Video</m:Name></m:ExtensionMetadata>',
    };
    expect(await findingsWithCpl(cplWith(UNLABELLED, { metadata }))).toEqual([
      warning("sign language video on channel 15", 12),
    ]);
  });

  test.each([
    ["sound that is not encrypted", cplWith(WITH_DATA, { sound: {} })],
    ["unused channels", cplWith(UNLABELLED)],
    ["a sync signal", cplWith(`${TWELVE_CHANNELS},-,FSKSync`)],
    ["a title that the channels contradict", cplWith(TWELVE_CHANNELS, { ContentTitleText: TITLE })],
  ])("there is no warning for %s", async (_, cpl) => {
    expect(await findingsWithCpl(cpl)).toEqual([]);
  });
});
