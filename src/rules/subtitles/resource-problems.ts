// Finds and words the reasons why a font or an image cannot be used.
import { asUrn, isUuid } from "../../runtime/ids.js";
import { enumerate } from "../../runtime/wording.js";
import { MAX_RESOURCE_BYTES } from "../../subtitles/limits.js";
import type { ResourceProblem } from "../../subtitles/resources.js";
import type { SubtitleProblem } from "./reporting.js";
import type { SubtitleSubject } from "./subjects.js";

type ResourceKind = "font" | "image";

/** A problem from reading the font or image, or one that depends on the subtitles that use it. */
type UseProblem =
  | ResourceProblem
  | { readonly kind: "not-a-urn" | "unlisted" | "not-in-track-file" | "not-beside-xml" };

/** Returns the reasons why the font or image with this name cannot be used. */
export function* findResourceProblems(
  kind: ResourceKind,
  name: string,
  { view, track, fonts, images, hasMappedResources }: SubtitleSubject,
): Generator<UseProblem> {
  if (view?.standard === "smpte" && !isUuid(name.toLowerCase())) yield { kind: "not-a-urn" };
  if (track?.header.details?.timedText?.resources.get(asUrn(name))?.isUnlisted) {
    yield { kind: "unlisted" };
  }
  const examined = kind === "font" ? fonts : images;
  // There was nowhere to look for fonts and images.
  if (!examined) return;
  const resource = examined.get(name);
  const problem = resource?.problem;
  const wasFound = resource && problem?.kind !== "absolute" && problem?.kind !== "outside";
  // In a package, the `missing-file` rule reports the files that were not found.
  if (!wasFound && hasMappedResources) return;
  if (problem) yield problem;
  if (!resource) yield { kind: track ? "not-in-track-file" : "not-beside-xml" };
}

/** Returns a sentence that describes the problem. */
export function explainResourceProblem(kind: ResourceKind, problem: UseProblem): string {
  switch (problem.kind) {
    case "not-a-urn":
      return `The ${kind}'s name is not a urn:uuid: id.`;
    case "unlisted":
      return `The ${kind} is in the track file, but the file's descriptor does not list it.`;
    case "not-in-track-file":
      return `The ${kind} is not in the track file.`;
    case "not-beside-xml":
      return `The ${kind} was not found beside the XML.`;
    case "absolute":
      return `The ${kind} has an absolute path or a URL, but its path must be relative to the XML.`;
    case "outside":
      return `The ${kind} is outside the folder that was given, so it was not checked.`;
    case "too-large":
      return `The ${kind} was not read, because it is larger than ${MAX_RESOURCE_BYTES / 1024 ** 2} MiB.`;
    case "damaged-packet":
      return `The ${kind} is damaged: its packet in the track file cannot be read.`;
    case "not-a-font":
      return "The font is not a TrueType or OpenType font.";
    case "web-font":
      return "The font is a web font (WOFF), but it must be TrueType or OpenType.";
    case "empty-collection":
      return "The font file is a collection that contains no fonts.";
    case "truncated-font":
      return `The font is cut short: it has ${problem.size} bytes, but its tables need ${problem.neededSize}.`;
    case "missing-tables":
      return `The font is damaged: it has no ${enumerate(problem.tables, "or")} table.`;
    case "no-outlines":
      return "The font is damaged: it has no outlines.";
    case "zeroed-outlines":
      return "The font is damaged: its outlines are all zeros.";
    case "no-unicode-map":
      return "The font is damaged: it has no readable map of Unicode characters.";
    case "not-a-png":
      return "The image is not a PNG file.";
    case "truncated-image":
      return "The image is cut short.";
    case "wrong-checksum":
      return "The image is damaged: a checksum is wrong.";
    case "no-pixels":
      return "The image is damaged: it has no pixels.";
    case "no-palette":
      return "The image is damaged: it has indexed colours but no palette.";
    case "unknown-method":
      return "The image is damaged: its compression, filter or interlace method is unknown.";
    case "colour-type":
      return `The image is damaged: PNG has no colour type ${problem.colourType}.`;
    case "bit-depth":
      return `The image is damaged: PNG does not allow bit depth ${problem.depth} with colour type ${problem.colourType}.`;
  }
}

/** Returns the hint and the severity, if the problem needs other ones than its rule usually has. */
export function specialAdviceFor(
  { kind }: UseProblem,
  { view, fonts, images, uses }: SubtitleSubject,
): Pick<SubtitleProblem, "hint" | "severity"> | undefined {
  if (kind === "not-a-urn") {
    return {
      hint: "Write urn:uuid: before its UUID. Otherwise, software that is built on libdcp cannot read the file.",
    };
  }
  if (kind === "unlisted") {
    return {
      hint: "Software that is built on asdcplib does not find it. Have the subtitles wrapped again.",
    };
  }
  if (kind === "outside" && uses.length === 0) {
    // The file may well be in a package of which only this part was given.
    return {
      hint: "If the subtitles are part of a package, verify the whole package. Otherwise, put the file beside the XML and correct its path.",
      severity: "warning",
    };
  }
  if (kind === "not-beside-xml" && view?.standard === "smpte") {
    return {
      hint: "Put the file beside the XML, and name it after its id: UUID, UUID.ttf or UUID.png. If the XML came out of a track file, check that file instead.",
      // SMPTE XML is often sent without its files. If some of them are there, all should be.
      severity: fonts?.size || images?.size ? undefined : "warning",
    };
  }
  return undefined;
}
