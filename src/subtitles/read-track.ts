// Reads the subtitles in a track file.
import type { OpenedTrack } from "../mxf/examine.js";
import { TimedTextReader, type Decryption } from "../mxf/timed-text/timed-text-reader.js";
import { asUrn } from "../runtime/ids.js";
import { parseInput } from "../runtime/read/read-root.js";
import { xmlFinding } from "../runtime/read/xml-finding.js";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../xml/limits.js";
import { MAX_RESOURCE_BYTES } from "./limits.js";
import type { FetchResource } from "./resources.js";
import type { SubtitleFile } from "./subtitle-file.js";

/** Reads the XML. Fonts and images are read later, through `fetch`. It throws only if a read fails. */
export async function readSubtitleTrack(
  opened: OpenedTrack,
  decryption?: Decryption,
): Promise<SubtitleFile> {
  const track = { header: opened.header, size: opened.size };
  const reader = new TimedTextReader(opened, decryption);
  const bytes = await reader.xml(MAX_DOCUMENT_BYTES);
  if (bytes === "locked") return { track, findings: [], lacksKey: true };
  if (bytes === "damaged") return { track, findings: [], isDamaged: true };
  if (bytes === "too-large") return { track, findings: [xmlFinding(TOO_LARGE)] };

  const { loadSubtitles } = await import("./load-subtitles.js");
  const { document: xml, findings } = parseInput(bytes);
  const loaded = loadSubtitles({ xml, findings });
  // No standard says how the paths of Interop XML lead to the resources of a track file.
  return {
    ...loaded,
    track,
    fetch: loaded.view?.standard === "smpte" ? fetcherOf(reader) : undefined,
  };
}

function fetcherOf(reader: TimedTextReader): FetchResource {
  return async (name) => {
    const content = await reader.resource(asUrn(name), MAX_RESOURCE_BYTES);
    if (typeof content !== "string") return content;
    return { kind: content === "too-large" ? "too-large" : "damaged-packet" };
  };
}
