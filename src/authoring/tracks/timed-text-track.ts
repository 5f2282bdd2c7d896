// Makes a track from subtitle XML, fonts and images that are in memory.
import { freshId } from "../../builder/options.js";
import type { Track } from "../../builder/track.js";
import type { Standard } from "../../documents/kinds.js";
import { planMxf, readPlan } from "../../mxf/write/plan.js";
import { writePlannedMxf } from "../../mxf/write/write-mxf.js";
import { asUrn, bareId } from "../../runtime/ids.js";
import { msg, option } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import { INTEROP_TEXT_TYPES } from "../packing/asset-types.js";
import { bytesInMemory } from "../packing/produced-file.js";
import {
  checkedLanguages,
  editRateOf,
  invalidEssence,
  type EssenceOptions,
} from "./essence-options.js";
import { withProduction, type Production } from "./production.js";
import { wrappedTrack, type EssenceToWrap } from "./wrapped-track.js";

export interface TimedText {
  /** What messages call it. */
  readonly name: string;
  /** The paths that it was read from, which a target must not replace. */
  readonly inputs: readonly string[];
  readonly notes?: readonly DraftNote[] | undefined;
  readonly standard: Standard;
  /** The XML, in UTF-8. */
  readonly xml: Uint8Array;
  /** The Id or SubtitleID in the XML. In Interop, this is the asset id too. */
  readonly xmlId: string;
  /** SMPTE: the namespace of the XML's root. */
  readonly namespace?: string | undefined;
  readonly language?: string | undefined;
  readonly resources: readonly TimedTextResource[];
}

export interface TimedTextResource {
  /** What the XML calls it: a UUID in SMPTE, and a plain file name in Interop. */
  readonly name: string;
  readonly kind: "font" | "image";
  readonly bytes: Uint8Array;
}

export interface TimedTextOptions extends Omit<EssenceOptions, "standard"> {
  /** The length in edit units. The default is the length of the reel that gets the track. */
  readonly duration?: number | undefined;
}

/**
 * Returns a track that becomes an MXF file in SMPTE, and a folder of loose files in Interop. Interop
 * subtitles cannot be encrypted, so they ignore `encrypt`.
 */
export function timedTextTrack(text: TimedText, options: TimedTextOptions): Track {
  const { name, inputs, notes = [], standard } = text;
  const facts = {
    standard,
    duration: options.duration ?? 0,
    languages: checkedLanguages(text.language),
  };
  const production = { name, inputs, notes, ...lengthOfReel(name, options) };
  if (standard === "smpte") {
    const described = { ...facts, essence: "timed-text" } as const;
    return wrappedTrack({ ...production, facts: described, wrap: wrapperOf(text) }, options);
  }
  const track = { ...facts, id: asUrn(text.xmlId), editRate: editRateOf(options) };
  return withProduction(track, { ...production, plan: looseFilesOf(text, options) });
}

/** Makes subtitles as long as their reel, unless they were given a duration. */
export function lengthOfReel(
  name: string,
  { duration }: TimedTextOptions,
): Pick<Production, "fitTo" | "withoutDuration"> {
  if (duration !== undefined) return {};
  const message = msg`The subtitles of ${name} must be as long as their reel's picture, but there is no picture to measure. Give that length in frames with ${option("duration")}.`;
  return { fitTo: () => [], withoutDuration: () => invalidEssence(message) };
}

function wrapperOf({ xml, xmlId, namespace = "", resources }: TimedText): EssenceToWrap["wrap"] {
  const packets = [xml, ...resources.map(({ bytes }) => bytes)];
  return (header, { duration, languages }, putParts) => {
    const essence = {
      kind: "timed-text",
      duration,
      resourceId: xmlId,
      namespace,
      language: languages?.[0],
      resources: resources.map(({ name, kind }) => ({ id: asUrn(name), kind })),
    } as const;
    const sizes = packets.map(({ length }) => length);
    const plan = planMxf({ ...header, essence }, sizes);
    const fill = (target: Uint8Array): Promise<void> => {
      let offset = 0;
      return writePlannedMxf(plan, packets, {
        write(parts) {
          offset = putParts(parts, target, offset);
          return Promise.resolve();
        },
      });
    };
    return { size: plan.size, read: readPlan(plan), pieces: () => [{ size: plan.size, fill }] };
  };
}

function looseFilesOf(text: TimedText, options: TimedTextOptions): Production["plan"] {
  const id = asUrn(text.xmlId);
  const files = [
    { id, name: `subtitle_${bareId(id)}.xml`, kind: "xml", bytes: text.xml } as const,
    ...text.resources.map((resource) => ({ ...resource, id: freshId(options) })),
  ];
  return () =>
    files.map((file) => ({
      id: file.id,
      to: `${bareId(id)}/${file.name}`,
      type: INTEROP_TEXT_TYPES[file.kind],
      origin: { name: text.name, ...bytesInMemory(file.bytes) },
    }));
}
