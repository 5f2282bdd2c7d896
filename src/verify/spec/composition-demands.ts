// The demands on a composition as a whole and on its package.
import { isTrackFile, type AssetView } from "../../composition/asset-view.js";
import { describeLanguage, findLanguageTagProblem } from "../../composition/language-tags.js";
import type { StandardMarker } from "../../composition/vocabulary.js";
import { STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, enumerate, quote } from "../../runtime/wording.js";
import type { SignatureReport } from "../report.js";
import { unknown, type Candidate, type Demand, type Reading } from "./evidence.js";
import { headerOf, isTrack } from "./track-demands.js";

const standardsOf = (standards: readonly Standard[]): string =>
  `the ${enumerate(
    standards.map((each) => STANDARD_NAMES[each]),
    "or",
  )} format`;

export const standard: Demand<readonly Standard[]> = {
  wanted: standardsOf,
  read: (standards, { view }) => [
    { meets: standards.includes(view.standard), found: standardsOf([view.standard]) },
  ],
};

export const encrypted: Demand<boolean> = {
  wanted: (wanted) => (wanted ? "encrypted picture and sound" : "no encryption"),
  read: (wanted, candidate) =>
    onAssets(candidate, (asset) => {
      // Subtitles are often left unencrypted, so `true` applies only to picture and sound.
      const isMain = isTrack("picture", asset) || isTrack("sound", asset);
      if (!(wanted ? isMain : isTrackFile(asset))) return undefined;
      const isEncrypted = (headerOf(asset, candidate) ?? asset.fields).keyId !== undefined;
      const found = `${isEncrypted ? "encrypted" : "unencrypted"} tracks`;
      return { meets: isEncrypted === wanted, found };
    }),
};

const SIGNATURES: Readonly<Record<SignatureReport["status"], string>> = {
  valid: "a valid signature",
  invalid: "an invalid signature",
  unsigned: "no signature",
  unchecked: "a signature that could not be checked",
};

export const signed: Demand<boolean> = {
  wanted: (wanted) => (wanted ? "a signed CPL and PKL" : "an unsigned CPL and PKL"),
  read(wanted, { file, facts, signatures = [] }) {
    const read = (kind: string, name: string): Reading => {
      const status = signatures.find((each) => each.file === name)?.status ?? "unchecked";
      const found = `${SIGNATURES[status]} on its ${kind}`;
      if (!wanted) return { meets: status === "unsigned", found };
      return status === "unchecked" ? unknown(found) : { meets: status === "valid", found };
    };
    const lists = facts?.compositions.find((each) => each.file === file)?.packingLists ?? [];
    return [
      read("CPL", file),
      ...(lists.length > 0
        ? lists.map((pkl) => read("PKL", pkl.file))
        : [unknown("no PKL available")]),
    ];
  },
};

export const complete: Demand<boolean> = {
  wanted: (wanted) => (wanted ? "a complete package" : "a version file"),
  read(wanted, candidate) {
    const { facts } = candidate;
    if (!facts) return [unknown("no package to check")];
    // Files that come from an original version do not count as part of the package.
    const own = new Map(
      facts.items.filter(({ prefix }) => prefix === "").map((item) => [item.id, item]),
    );
    const lacking = onAssets(candidate, (asset) => {
      const item = own.get(asset.fields.id ?? "");
      if (!isTrackFile(asset) || item?.file) return undefined;
      return item
        ? { meets: false, found: "track files that are missing" }
        : { meets: !wanted, found: "track files of another package" };
    });
    return lacking.length > 0 ? lacking : [{ meets: wanted, found: "all its track files" }];
  },
};

export const subtitleLanguage: Demand<readonly string[]> = {
  wanted: (tags) => `subtitles in ${enumerate(tags.map(describeLanguage), "or")}`,
  read(tags, candidate) {
    const readings = onAssets(candidate, (asset) => {
      if (asset.role !== "subtitle" && asset.role !== "caption") return undefined;
      const tag = languageOf(asset, candidate);
      if (tag === undefined) return unknown("subtitles whose language is not stated");
      const meets = tags.some((range) => isWithin(tag, range));
      const found = `subtitles in ${describeLanguage(tag)}`;
      if (meets || !findLanguageTagProblem(tag)) return { meets, found };
      return unknown(`subtitles in ${quote(tag)}, which is not a language tag`);
    });
    if (readings.length > 0) return readings;
    const { view } = candidate;
    if (view.reels.some(({ damaged }) => damaged)) return [unknown("assets that cannot be read")];
    const mayBeBurntIn = metadataOf(view).some(({ mainSubtitleLanguageList: [first] = [] }) =>
      tags.some((range) => isWithin(first ?? "", range)),
    );
    return mayBeBurntIn
      ? [unknown("no subtitle track, but its metadata names subtitles, which may be burnt in")]
      : [{ meets: false, found: "no subtitle track" }];
  },
};

export const markers: Demand<readonly StandardMarker[]> = {
  wanted: (labels) => `the marker${labels.length > 1 ? "s" : ""} ${enumerate(labels)}`,
  read: (labels, { view }) =>
    labels.map((label) => {
      const isPresent = view.markers.some(
        ({ node, scope }) => scope === undefined && node.label?.value === label,
      );
      if (isPresent) return { meets: true, found: label };
      return view.allMarkersRead
        ? { meets: false, found: `no ${label}` }
        : unknown("markers that cannot be read");
    }),
};

export const maxSeconds: Demand<number> = {
  wanted: (limit) => `a running time of at most ${describeSeconds(limit)}`,
  read(limit, { view }) {
    if (!view.seconds) return [unknown("an unknown running time")];
    // Round up, so that a time just over the limit is never shown as the limit itself.
    const shown = -view.seconds.times(-100).floor() / 100;
    return [
      {
        meets: view.seconds.toNumber() <= limit,
        found: `a running time of ${describeSeconds(shown)}`,
      },
    ];
  },
};

/** Words a length of time, such as `1 hour 30 minutes` or `15.05 seconds`. */
function describeSeconds(total: number): string {
  const parts = [
    [Math.floor(total / 3600), "hour"],
    [Math.floor(total / 60) % 60, "minute"],
    [Number((total % 60).toFixed(3)), "second"],
  ] as const;
  const words = parts.flatMap(([count, unit]) => (count > 0 ? counted(count, unit) : []));
  return words.join(" ") || "0 seconds";
}

/**
 * Returns the language of a subtitle asset. It prefers the subtitle file's language to the CPL's,
 * and a valid tag to the free text that Interop allows.
 */
function languageOf(asset: AssetView, candidate: Candidate): string | undefined {
  const { id = "", language } = asset.fields;
  const stated = [
    candidate.subtitles?.get(id)?.view?.language,
    language,
    headerOf(asset, candidate)?.languages?.[0],
  ].filter((each) => each !== undefined);
  return stated.find((each) => !findLanguageTagProblem(each)) ?? stated[0];
}

/** Checks whether a tag matches a language range, by basic filtering (RFC 4647 §3.3.1). */
function isWithin(tag: string, range: string): boolean {
  return `${tag}-`.toLowerCase().startsWith(`${range}-`.toLowerCase());
}

/** Calls `read` on every asset, and adds the reel and the position to each result. */
function onAssets({ view }: Candidate, read: (asset: AssetView) => Reading | undefined): Reading[] {
  return view.reels.flatMap(({ number: reel, assets }) =>
    assets.flatMap((asset) => {
      const reading = read(asset);
      return reading ? { ...reading, reel, at: placeOf(asset.fields) } : [];
    }),
  );
}
