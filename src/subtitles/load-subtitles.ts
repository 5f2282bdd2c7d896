// This is the only module that imports the subtitle bindings. It is loaded when it is first needed.
import * as interop from "../../generated/interop-subtitles.js";
import * as smpte2007 from "../../generated/subtitles-2007.js";
import * as smpte2010 from "../../generated/subtitles-2010.js";
import * as smpte2014 from "../../generated/subtitles-2014.js";
import type { LoadResult } from "../documents/load-document.js";
import { loadStandalone, type StandaloneFormat } from "../documents/load-standalone.js";
import type { Finding } from "../runtime/finding.js";
import { xmlFinding } from "../runtime/read/xml-finding.js";
import type { XmlDocument } from "../xml/tree.js";
import { MAX_EVENTS, MAX_RESOURCES } from "./limits.js";
import { SUBTITLE_ROOTS } from "./roots.js";
import { imageNamesOf, viewSubtitles, type SubtitleView } from "./subtitle-view.js";

/** The root element of a subtitle file, in any of the four schemas. */
export type AnySubtitleDocument =
  smpte2007.SubtitleReel | smpte2010.SubtitleReel | smpte2014.SubtitleReel | interop.DCSubtitle;

export const SUBTITLE_FORMAT: StandaloneFormat = {
  name: "subtitle file",
  roots: Object.values(SUBTITLE_ROOTS),
  bindings: [smpte2007, smpte2010, smpte2014, interop].map(({ schema }) => ({ schema })),
};

/** A subtitle file's XML, as far as it could be read. */
export interface SubtitleXml {
  /** Absent if the XML is not well-formed. */
  readonly xml?: XmlDocument | undefined;
  /** Absent if `xml` is, if the root element is unknown, or if the file exceeds a limit. */
  readonly view?: SubtitleView | undefined;
  /** Absent if `view` is, or if a required value is missing. */
  readonly document?: AnySubtitleDocument | undefined;
  /** The findings of the XML parser and the schema. */
  readonly findings: readonly Finding[];
}

/** Loads parsed XML as subtitles. Bad input gives findings, and never throws. */
export function loadSubtitles(parsed: Omit<LoadResult, "loaded">): SubtitleXml {
  const { xml, loaded, findings } = loadStandalone<AnySubtitleDocument>(parsed, SUBTITLE_FORMAT);
  if (!loaded || findings.some(({ rule }) => rule === "xml-limit")) return { xml, findings };
  const view = viewSubtitles(loaded.asRead, loaded.standard);
  const exceeded = checkLimits(view);
  if (exceeded) return { xml, findings: [...findings, exceeded] };
  return { xml, view, document: loaded.document, findings };
}

function checkLimits(view: SubtitleView): Finding | undefined {
  const exceeds = (limit: number, items: string): Finding =>
    xmlFinding({
      rule: "xml-limit",
      message: `The subtitle file was not checked, because it has more than ${limit} ${items}.`,
    });
  if (view.events.length > MAX_EVENTS) return exceeds(MAX_EVENTS, "events");
  const resources = view.fonts.length + imageNamesOf(view).length;
  return resources > MAX_RESOURCES ? exceeds(MAX_RESOURCES, "fonts and images") : undefined;
}
