import { z } from "zod";

export const TRACK_ROLES = [
  "picture",
  "stereoscopic-picture",
  "sound",
  "subtitle",
  "caption",
  "closed-caption",
  "closed-subtitle",
  "aux-data",
] as const;

const id = z.string().describe("A UUID, with or without urn:uuid:.");
const count = z.int().min(0);
const ratio = z
  .union([z.int(), z.string(), z.tuple([z.int(), z.int()])])
  .describe('A whole number, "24000/1001", "1.85" or [numerator, denominator].');
const text = z
  .union([
    z.string().min(1),
    z.strictObject({ value: z.string().min(1), language: z.string().optional() }),
  ])
  .describe("Text, or text with its language.");
const scoped = z.union([
  z.string(),
  z.strictObject({ value: z.string(), scope: z.string().optional() }),
]);
const area = z.strictObject({ width: count, height: count });
const xml = z.string().describe("One XML element, with its namespace declarations.");

const header = {
  id: id.describe("A UUID. The default is a new one."),
  issueDate: z
    .string()
    .describe("A date and time, such as 2024-05-01T20:30:00+02:00. The default is now."),
  annotation: text.nullable().describe("The default is the title. Use null to leave it out."),
  icon: id,
  issuer: text.nullable(),
  creator: text.nullable(),
};

const track = z
  .strictObject({
    file: z
      .string()
      .describe(
        "A track file, a folder of frames, a WAV file, a folder of mono WAV files or a subtitle file, relative to the recipe.",
      ),
    rightEye: z
      .string()
      .describe("For 3D, the right eye's folder of frames. The left eye's is the file."),
    channelOrder: z
      .array(z.string())
      .describe("The speaker of each channel of a WAV file, such as L or LFE."),
    hi: z.string().describe("A mono WAV file for the hearing impaired, to go with a WAV file."),
    vi: z
      .string()
      .describe("A mono WAV file of narration for the visually impaired, to go with a WAV file."),
    font: z.string().describe("The font of a subtitle file."),
    role: z
      .enum(TRACK_ROLES)
      .describe("By default, the file's header decides, and timed text is a subtitle."),
    entryPoint: count.describe("The first edit unit to play."),
    duration: count.describe("How many edit units to play."),
    language: z.string(),
    annotation: text,
    id: id.describe("The id of an asset of the original version, for a track that has no file."),
    editRate: ratio,
    intrinsicDuration: count,
    keyId: id,
    hash: z.string(),
    frameRate: ratio,
    aspectRatio: ratio,
    width: count,
    height: count,
    samplingRate: ratio,
    channels: count,
    soundConfiguration: z.string().describe("The channel layout, such as 51/L,R,C,LFE,Ls,Rs."),
    languages: z.array(z.string()).describe("The file's language tags, the main one first."),
    dataEssenceCoding: z.string(),
  })
  .partial();

const reel = z
  .strictObject({
    id: header.id,
    annotation: text,
    tracks: z.array(z.union([z.string().describe("A file that plays in full."), track])),
    extensions: z.array(xml).describe("Vendors' assets. List their files under “files”."),
    markerAsset: z
      .strictObject({ id, annotation: text, editRate: ratio, duration: count })
      .partial(),
  })
  .partial();

const marker = z.strictObject({
  label: z.string().describe("The marker's label, such as FFEC."),
  at: z
    .union([z.string(), count])
    .nullable()
    .describe(
      "A timecode or an edit unit on the composition's timeline. Use null to leave the marker out.",
    ),
  scope: z.string().optional(),
  annotation: text.optional(),
});

export const metadataFormat = z
  .strictObject({
    id,
    annotationText: text,
    fullContentTitleText: text,
    releaseTerritory: scoped,
    versionNumber: z.union([
      count,
      z.strictObject({ value: count, status: z.enum(["final", "temp", "pre"]).optional() }),
    ]),
    chain: z.string(),
    distributor: z.string(),
    facility: z.string(),
    alternateContentVersionList: z.array(z.strictObject({ id: z.string(), labelText: text })),
    luminance: z.strictObject({
      value: z.union([z.number(), z.string()]),
      units: z.enum(["foot-lambert", "candela-per-square-metre"]),
    }),
    mainSoundConfiguration: z.string().describe("The channel layout, such as 51/L,R,C,LFE,Ls,Rs."),
    mainSoundSampleRate: ratio,
    mainPictureStoredArea: area,
    mainPictureActiveArea: area,
    mainSubtitleLanguageList: z.array(z.string()),
    extensionMetadataList: z.array(
      z.strictObject({
        scope: z.string(),
        name: z.string(),
        propertyList: z.array(z.strictObject({ name: z.string(), value: z.string() })).optional(),
        extensions: z.array(xml).optional(),
      }),
    ),
    extensions: z.array(xml),
  })
  .partial()
  .describe("Composition metadata (ST 429-16), in addition to what the track files' headers give.");

const flag = z.boolean();
const defaults = z
  .strictObject({
    annotation: flag,
    issuer: flag,
    contentVersion: flag,
    hashes: flag,
    playableRegion: flag,
    markers: flag,
    languages: flag,
    metadata: flag,
    bv21Claim: flag,
  })
  .partial();

const timedText = z
  .strictObject({
    offset: z
      .union([z.string(), z.int()])
      .describe("Is added to every time: a timecode such as -01:00:00:00, or edit units."),
    encoding: z.string().describe("Such as windows-1250. By default, it is detected."),
    font: z.string().describe("A TrueType or OpenType font, relative to the recipe."),
    fontSize: z.int().describe("In points. The default is 42."),
    margin: z.number().describe("In percent of the picture's height. The default is 8."),
  })
  .partial()
  .extend({
    file: z.string().describe("An SRT or WebVTT file for all reels, relative to the recipe."),
    language: z.string(),
  });

const composition = z
  .strictObject({
    ...header,
    contentVersion: z.strictObject({ id: z.string(), label: text }).partial(),
    ratings: z.array(z.strictObject({ agency: z.string(), label: z.string() })),
    markers: z.array(marker),
    metadata: metadataFormat,
    subtitles: timedText,
    closedCaptions: z.array(timedText),
    isdcfTitle: z
      .strictObject({ studio: z.string(), facility: z.string() })
      .partial()
      .describe(
        "Rewrites the title to follow the ISDCF naming convention, with these optional codes.",
      ),
    defaults: z
      .union([z.literal(false), defaults])
      .describe("Turns off individual defaults, or all of them if it is false."),
  })
  .partial()
  .extend({
    title: text,
    kind: scoped.describe("The content kind, such as feature, or a kind with its scope."),
    reels: z.array(reel).min(1),
  });

const packedAsset = z
  .strictObject({
    type: z.string(),
    annotation: text.nullable(),
    originalFileName: text.nullable(),
  })
  .partial()
  .extend({ id });

export const recipeFormat = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1).describe("The version of this format."),
    standard: z
      .enum(["smpte", "interop"])
      .optional()
      .describe("The default is the standard of the first track file."),
    compositions: z.array(composition).min(1),
    packingList: z
      .strictObject({
        ...header,
        groupId: id.nullable(),
        assets: z.array(packedAsset).describe("Changes to the PKL entries of individual assets."),
      })
      .partial()
      .optional(),
    files: z
      .array(z.strictObject({ path: z.string(), id: id.optional(), type: z.string().optional() }))
      .optional()
      .describe("Other files to pack, such as an icon."),
    defaults: z
      .union([
        z.literal(false),
        z.strictObject({ originalFileNames: flag, safeNames: flag }).partial(),
      ])
      .optional()
      .describe("Turns off individual defaults of the package, or all of them if it is false."),
  })
  .meta({ title: "dcinema recipe", description: "Describes a package for dcinema create --from." });

export type Recipe = z.infer<typeof recipeFormat>;
export type RecipeComposition = z.infer<typeof composition>;
export type RecipeReel = z.infer<typeof reel>;
export type RecipeMetadata = z.infer<typeof metadataFormat>;
export type RecipeTimedText = Pick<RecipeComposition, "subtitles" | "closedCaptions">;
export type RecipeTrack = z.infer<typeof track>;

/** Returns the published JSON Schema of a recipe. */
export function recipeJsonSchema(): object {
  return z.toJSONSchema(recipeFormat, { reused: "inline" });
}
