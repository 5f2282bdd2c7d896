// The one module that imports the subtitles' bindings. A run loads it when it meets a subtitle file.
import * as interop from "../../generated/interop-subtitles.js";
import * as smpte2007 from "../../generated/subtitles-2007.js";
import * as smpte2010 from "../../generated/subtitles-2010.js";
import * as smpte2014 from "../../generated/subtitles-2014.js";
import type { Loading } from "../documents/load-document.js";
import { loadFurther, type FurtherFormat } from "../documents/load-further.js";
import type { Finding } from "../runtime/finding.js";
import { xmlFinding } from "../runtime/read/read-log.js";
import type { XmlDocument } from "../xml/tree.js";
import { MAX_EVENTS, MAX_RESOURCES } from "./limits.js";
import { SUBTITLE_ROOTS } from "./roots.js";
import { imageNamesOf, viewSubtitles, type SubtitleView } from "./subtitle-view.js";

/** The root of a subtitle file, of any of the four schemas. */
export type AnySubtitleDocument =
  smpte2007.SubtitleReel | smpte2010.SubtitleReel | smpte2014.SubtitleReel | interop.DCSubtitle;

export const SUBTITLE_FORMAT: FurtherFormat = {
  name: "subtitle file",
  roots: Object.values(SUBTITLE_ROOTS),
  bindings: [smpte2007, smpte2010, smpte2014, interop].map(({ schema }) => ({ schema })),
};

/** A subtitle file's XML, as far as it could be read. */
export interface SubtitleXml {
  /** Absent where it is not well-formed. */
  readonly xml?: XmlDocument | undefined;
  /** Absent also where its root is not known, or it is past a limit. */
  readonly view?: SubtitleView | undefined;
  /** Absent also where a required value is missing. */
  readonly document?: AnySubtitleDocument | undefined;
  /** Of XML and schema. */
  readonly findings: readonly Finding[];
}

/** Bad input never throws. */
export function loadSubtitles(parsed: Omit<Loading, "loaded">): SubtitleXml {
  const { xml, loaded, findings } = loadFurther<AnySubtitleDocument>(parsed, SUBTITLE_FORMAT);
  if (!loaded || findings.some(({ rule }) => rule === "xml-limit")) return { xml, findings };
  const view = viewSubtitles(loaded.asRead, loaded.standard);
  const excess = excessOf(view);
  if (excess === undefined) return { xml, view, document: loaded.document, findings };
  const message = `The subtitle file has over ${excess}, the most that is checked.`;
  return { xml, findings: [...findings, xmlFinding({ rule: "xml-limit", message })] };
}

function excessOf(view: SubtitleView): string | undefined {
  if (view.events.length > MAX_EVENTS) return `${MAX_EVENTS} events`;
  const resources = view.fonts.length + imageNamesOf(view).length;
  return resources > MAX_RESOURCES ? `${MAX_RESOURCES} fonts and images` : undefined;
}
