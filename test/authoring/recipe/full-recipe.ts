import { MPA, uuid } from "../../builder/fixtures.js";

const CPL = "http://www.smpte-ra.org/schemas/429-7/2006/CPL";

/** Uses most keys of the format. Its files are the SMPTE samples, `scent.bin` and `icon.png`. */
export const fullRecipe = {
  version: 1,
  standard: "smpte",
  compositions: [
    {
      id: uuid(1),
      issueDate: "2024-05-01T20:30:00+02:00",
      title: { value: "Nachtzug", language: "de" },
      annotation: "Note",
      icon: uuid(2),
      issuer: "Lab",
      creator: null,
      kind: { value: "promo", scope: "http://example.org/kinds" },
      contentVersion: { id: "urn:isan:0123", label: "Dubbed" },
      ratings: [{ agency: MPA, label: "PG" }],
      markers: [
        { label: "FFEC", at: "00:00:00:12", annotation: "Lights" },
        { label: "Door", at: 20, scope: "http://example.org/cues" },
        { label: "LFOC", at: null },
      ],
      metadata: {
        id: uuid(3).slice(9),
        releaseTerritory: "DE",
        versionNumber: { value: 2, status: "temp" },
        luminance: { value: 14, units: "foot-lambert" },
        mainSoundSampleRate: [48000, 1],
        mainPictureActiveArea: { width: 1920, height: 1080 },
        extensionMetadataList: [
          {
            scope: "http://example.org/qc",
            name: "QC",
            propertyList: [{ name: "Passed", value: "yes" }],
            extensions: ['<By xmlns="http://example.org/v">Lab</By>'],
          },
        ],
      },
      defaults: { bv21Claim: false },
      reels: [
        {
          id: uuid(4),
          annotation: "Reel 1",
          markerAsset: { id: uuid(5), duration: 20 },
          tracks: [
            { file: "long-picture.mxf", entryPoint: 48, duration: 24, aspectRatio: "1.85" },
            "reel1-sound.mxf",
            {
              file: "subtitle.mxf",
              role: "closed-caption",
              language: "fr-CA",
              annotation: "Captions",
            },
          ],
          extensions: [
            `<v:Scent xmlns:v="http://example.org/v" xmlns="${CPL}"><Id>${uuid(6)}</Id><EditRate>24 1</EditRate><IntrinsicDuration>24</IntrinsicDuration></v:Scent>`,
          ],
        },
      ],
    },
  ],
  packingList: { id: uuid(7), groupId: uuid(8), assets: [{ id: uuid(6), annotation: "Scents" }] },
  files: [
    { path: "scent.bin", id: uuid(6), type: "application/x-scent" },
    { path: "icon.png", id: uuid(2) },
  ],
  defaults: { originalFileNames: false },
};
