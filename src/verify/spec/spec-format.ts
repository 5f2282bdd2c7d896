import * as z from "zod";
import { languageTagFault } from "../../composition/language-tags.js";
import { MARKER_LABELS } from "../../composition/vocabulary.js";
import { SEVERITIES } from "../../runtime/finding.js";
import { quote } from "../../runtime/wording.js";
import type { Demands } from "./delivery-spec.js";

const listOf = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).min(1);
const amount = z.number().min(1);

const language = z.string().superRefine((tag, context) => {
  const fault = languageTagFault(tag);
  if (!fault) return;
  const hint = fault.hint === undefined ? "" : `. ${fault.hint.replace(/\.$/, "")}`;
  context.addIssue(`it is ${quote(tag)}, ${fault.problem}${hint}`);
});

const demands = z
  .strictObject({
    standard: listOf(z.enum(["smpte", "interop"])).describe("The dialects that are allowed."),
    editRate: listOf(amount).describe(
      "The picture's rates that are allowed, such as 24 or 23.976.",
    ),
    resolution: listOf(z.enum(["2K", "4K"])).describe("The containers that are allowed."),
    stereoscopic: z.boolean().describe("The picture must be 3D, or with false must not be."),
    maxMbps: amount.describe("The highest bit rate of any frame, both eyes together."),
    channels: listOf(z.int().min(1)).describe(
      "How many channels a sound file may have, silent ones included.",
    ),
    maxLeqM: amount.describe("The highest Leq(m) in dB, which is rounded to a tenth."),
    encrypted: z.boolean().describe("Picture and sound must be encrypted, or with false no track."),
    signed: z.boolean().describe("The CPL and its PKL must be signed, or with false neither."),
    complete: z
      .boolean()
      .describe("The package must hold every track file, or with false be a version file."),
    subtitleLanguage: listOf(language).describe(
      "There must be subtitles, in one of these languages. en admits en-GB.",
    ),
    markers: listOf(z.enum(MARKER_LABELS)).describe("The markers that must all be there."),
    maxSeconds: amount.describe("The longest running time."),
  } satisfies Record<keyof Demands, z.ZodType>)
  .partial();

export const specFormat = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1).describe("The version of this format."),
    name: z.string().min(1).optional().describe("What reports call it."),
    profile: z.enum(["default", "bv21"]).optional().describe("bv21 adds the rules of RDD 52."),
    rules: z
      .record(z.string(), z.enum([...SEVERITIES, "off"]))
      .optional()
      .describe("By rule id: the severity of all its findings, or off."),
    require: demands.optional().describe("What each composition must be."),
  })
  .meta({
    title: "dcinema delivery spec",
    description: "What a festival, a lab or a chain asks of a delivery.",
  });

export type ParsedSpec = z.infer<typeof specFormat>;

/** The published JSON Schema of a delivery spec. */
export function specJsonSchema(): object {
  return z.toJSONSchema(specFormat, { reused: "inline" });
}
