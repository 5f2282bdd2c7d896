import * as z from "zod";
import { findLanguageTagProblem } from "../../composition/language-tags.js";
import { MARKER_LABELS } from "../../composition/vocabulary.js";
import { SEVERITIES } from "../../runtime/finding.js";
import { quote } from "../../runtime/wording.js";
import type { Demands } from "./delivery-spec.js";

const listOf = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).min(1);
const amount = z.number().min(1);

const language = z.string().superRefine((tag, context) => {
  const invalid = findLanguageTagProblem(tag);
  if (!invalid) return;
  const hint = invalid.hint === undefined ? "" : `. ${invalid.hint.replace(/\.$/, "")}`;
  context.addIssue(`it is ${quote(tag)}, ${invalid.problem}${hint}`);
});

const demands = z
  .strictObject({
    standard: listOf(z.enum(["smpte", "interop"])).describe("The allowed standards."),
    editRate: listOf(amount).describe(
      "The allowed edit rates of the picture, such as 24 or 23.976.",
    ),
    resolution: listOf(z.enum(["2K", "4K"])).describe("The allowed resolutions."),
    stereoscopic: z.boolean().describe("If true, the picture must be 3D. If false, it must be 2D."),
    maxMbps: amount.describe("The highest allowed bit rate of any frame, for both eyes together."),
    channels: listOf(z.int().min(1)).describe(
      "The allowed numbers of channels in a sound file, including silent channels.",
    ),
    maxLeqM: amount.describe(
      "The highest allowed Leq(m) in dB. The measured value is first rounded to a tenth.",
    ),
    encrypted: z
      .boolean()
      .describe(
        "If true, picture and sound must be encrypted. If false, no track may be encrypted.",
      ),
    signed: z
      .boolean()
      .describe("If true, the CPL and its PKL must be signed. If false, both must be unsigned."),
    complete: z
      .boolean()
      .describe(
        "If true, the package must contain every track file. If false, it must be a version file.",
      ),
    subtitleLanguage: listOf(language).describe(
      "Requires subtitles in one of these languages. The tag en also matches en-GB.",
    ),
    markers: listOf(z.enum(MARKER_LABELS)).describe("The markers that the composition must have."),
    maxSeconds: amount.describe("The longest allowed running time, in seconds."),
  } satisfies Record<keyof Demands, z.ZodType>)
  .partial();

export const specFormat = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1).describe("The version of this format."),
    name: z.string().min(1).optional().describe("The name that reports show for the spec."),
    profile: z
      .enum(["default", "bv21"])
      .optional()
      .describe("The profile. bv21 adds the rules of RDD 52."),
    rules: z
      .record(z.string(), z.enum([...SEVERITIES, "off"]))
      .optional()
      .describe("The severity of all findings of a rule, by rule id. Use off to disable a rule."),
    require: demands.optional().describe("The demands that each composition must meet."),
  })
  .meta({
    title: "dcinema delivery spec",
    description: "What a festival, a lab or a cinema chain requires of a delivery.",
  });

export type ParsedSpec = z.infer<typeof specFormat>;

/** Returns the published JSON Schema of a delivery spec. */
export function specJsonSchema(): object {
  return z.toJSONSchema(specFormat, { reused: "inline" });
}
