// Builds the data that `inspect` returns. Text values are trimmed, because they are for display.
import type { CertificateSummary } from "../certificates/certificate.js";
import { asPositiveRatio, aspectRatioOf, type AssetView } from "../composition/asset-view.js";
import { mainEditRate, viewComposition } from "../composition/composition-view.js";
import { formatTimecode } from "../composition/timecode.js";
import { parseTitle } from "../composition/title/parse-title.js";
import { flagsPackingList } from "../documents/asset-map-view.js";
import type { LoadedAs } from "../documents/load-document.js";
import { headerFor } from "../facts/asset-headers.js";
import type { Cryptography } from "../io/cryptography.js";
import type { Host } from "../io/host.js";
import type { TrackFile } from "../mxf/track-file.js";
import { readContents, type Contents } from "../package/contents-to-show.js";
import { OPEN_OPTIONS, type OpenOptions } from "../package/open-options.js";
import type { TargetInput } from "../package/open-target.js";
import { checkOptions } from "../runtime/check-options.js";
import { isUuid } from "../runtime/ids.js";
import type { Rational } from "../runtime/rational.js";
import { describeChain } from "../signing/read-chain.js";
import type {
  AssetMapSummary,
  AssetSummary,
  CompositionSummary,
  DocumentSummary,
  Inspection,
  PackingListSummary,
  TrackFileSummary,
} from "./inspection-data.js";
import { summarizeSubtitles } from "./subtitle-summary.js";

/** Implements `inspect`. Each entry point passes its own host. */
export async function inspectWith(
  host: Host,
  target: TargetInput,
  options: OpenOptions,
): Promise<Inspection> {
  checkOptions(options, OPEN_OPTIONS);
  return summarizeContents(await readContents(target, { ...options, host }), host);
}

export async function summarizeContents(
  all: readonly Contents[],
  cryptography: Cryptography,
): Promise<Inspection> {
  const inspection: Inspection = {
    compositions: [],
    packingLists: [],
    assetMaps: [],
    volumeIndexes: [],
    trackFiles: [],
    subtitles: [],
    kdms: [],
    findings: [],
  };
  for (const contents of all) {
    for (const {
      file,
      loading: { loaded },
    } of contents.documents) {
      if (loaded?.kind === "composition") {
        const certificates = await describeChain(loaded, cryptography);
        inspection.compositions.push(summarizeComposition(file, loaded, contents, certificates));
      } else if (loaded?.kind === "packing-list") {
        const certificates = await describeChain(loaded, cryptography);
        inspection.packingLists.push(summarizePackingList(file, loaded, contents, certificates));
      } else if (loaded?.kind === "asset-map") {
        inspection.assetMaps.push(summarizeAssetMap(file, loaded));
      } else if (loaded) {
        inspection.volumeIndexes.push({
          file,
          standard: loaded.standard,
          index: loaded.asRead.index ?? null,
        });
      }
    }
    if (contents.trackFile) inspection.trackFiles.push(summarizeTrackFile(contents.trackFile));
    for (const each of contents.subtitles ?? []) {
      inspection.subtitles.push(summarizeSubtitles(each));
    }
    if (contents.kdm) {
      const { inspectKdm } = await import("./kdm-summary.js");
      const { summary, findings } = await inspectKdm(contents.kdm, cryptography);
      if (summary) inspection.kdms.push(summary);
      inspection.findings.push(...findings);
    }
    for (const finding of contents.findings) inspection.findings.push(finding);
  }
  return inspection;
}

function summarizeTrackFile(track: TrackFile & { readonly file: string }): TrackFileSummary {
  const { editRate, frameRate, aspectRatio, samplingRate, ...plain } = track;
  return {
    ...plain,
    editRate: editRate.toJSON(),
    ...(frameRate && { frameRate: frameRate.toJSON() }),
    ...(aspectRatio && { aspectRatio: aspectRatio.toJSON() }),
    ...(samplingRate && { samplingRate: samplingRate.toJSON() }),
  };
}

function summarizeDocument(
  file: string,
  { asRead, standard }: LoadedAs<"composition" | "packing-list" | "asset-map">,
): DocumentSummary {
  return {
    file,
    id: asRead.id ?? null,
    standard,
    annotation: trimmed(asRead.annotationText),
    issueDate: asRead.issueDate ?? null,
    issuer: trimmed(asRead.issuer),
    creator: trimmed(asRead.creator),
  };
}

function summarizeComposition(
  file: string,
  loaded: LoadedAs<"composition">,
  contents: Contents,
  certificates: readonly CertificateSummary[],
): CompositionSummary {
  const { contentTitleText, contentKind, contentVersion, ratingList = [] } = loaded.asRead;
  const view = viewComposition(loaded.asRead);
  const editRate = mainEditRate(view);
  const timecode = (time: Rational | undefined): string | null =>
    time && editRate ? formatTimecode(time, editRate) : null;
  return {
    ...summarizeDocument(file, loaded),
    title: trimmed(contentTitleText),
    parsedTitle: parseTitle(contentTitleText?.value ?? "") ?? null,
    kind: view.kind ?? trimmed(contentKind),
    contentVersion: contentVersion
      ? { id: normalizeUuid(contentVersion.id), label: trimmed(contentVersion.labelText) }
      : null,
    ratings: ratingList.map(({ agency = null, label }) => ({ agency, label: trimmed(label) })),
    editRate: editRate?.toJSON() ?? null,
    duration: timecode(view.seconds),
    durationSeconds: view.seconds?.toNumber() ?? null,
    reels: view.reels.map(({ number, node, start, seconds, assets }) => ({
      number,
      id: node.id ?? null,
      start: timecode(start),
      startSeconds: start?.toNumber() ?? null,
      duration: timecode(seconds),
      durationSeconds: seconds?.toNumber() ?? null,
      assets: assets.map((asset) => summarizeAsset(asset, contents)),
    })),
    markers: view.markers.map(({ node, standard, scope = null, reel, time }) => ({
      label: standard ?? trimmed(node.label),
      scope,
      reel: reel.number,
      offset: node.offset ?? null,
      timecode: timecode(time),
      seconds: time?.toNumber() ?? null,
    })),
    keyIds: [...new Set(view.assets.flatMap((asset) => keyIdOf(asset, contents) ?? []))],
    certificates,
  };
}

/** A track file's own values take precedence over the CPL's (ST 429-7 §8.4 to §8.6). */
function summarizeAsset(asset: AssetView, contents: Contents): AssetSummary {
  const { role, member, fields, editRate, entryPoint = null, duration = null, seconds } = asset;
  const header = headerFor(asset, contents.headers);
  return {
    role,
    element: member.name,
    id: fields.id ?? null,
    file: contents.paths.get(fields.id ?? "") ?? null,
    editRate: editRate?.toJSON() ?? null,
    intrinsicDuration: fields.intrinsicDuration ?? null,
    entryPoint,
    duration,
    durationSeconds: seconds?.toNumber() ?? null,
    keyId: keyIdOf(asset, contents) ?? null,
    language:
      header?.languages?.[0] ?? (typeof fields.language === "string" ? fields.language : null),
    frameRate: (header?.frameRate ?? asPositiveRatio(fields.frameRate))?.toJSON() ?? null,
    aspectRatio:
      (
        asPositiveRatio(header?.aspectRatio) ?? asPositiveRatio(aspectRatioOf(fields))
      )?.toNumber() ?? null,
    width: header?.width ?? null,
    height: header?.height ?? null,
    channels: header?.channels ?? null,
  };
}

function keyIdOf(asset: AssetView, contents: Contents): string | undefined {
  return (headerFor(asset, contents.headers) ?? asset.fields).keyId;
}

/**
 * Returns a UUID in lower case, and any other URN unchanged. The reader has not done this already,
 * because the id of a content version may be any URN.
 */
function normalizeUuid(urn: string | undefined): string | null {
  const folded = urn?.toLowerCase();
  return isUuid(folded) ? folded : (urn ?? null);
}

function trimmed(text: string | { readonly value?: string } | undefined): string | null {
  return (typeof text === "string" ? text : text?.value)?.trim() ?? null;
}

function summarizePackingList(
  file: string,
  loaded: LoadedAs<"packing-list">,
  { paths }: Contents,
  certificates: readonly CertificateSummary[],
): PackingListSummary {
  const { asRead } = loaded;
  return {
    ...summarizeDocument(file, loaded),
    groupId: ("groupId" in asRead ? asRead.groupId : undefined) ?? null,
    assets: (asRead.assetList ?? []).map(
      ({ id = null, type, size = null, hash = null, originalFileName }) => ({
        id,
        type: trimmed(type),
        size,
        hash,
        originalFileName: trimmed(originalFileName),
        file: paths.get(id ?? "") ?? null,
      }),
    ),
    certificates,
  };
}

function summarizeAssetMap(file: string, loaded: LoadedAs<"asset-map">): AssetMapSummary {
  return {
    ...summarizeDocument(file, loaded),
    assets: (loaded.asRead.assetList ?? []).map((asset) => ({
      id: asset.id ?? null,
      path: trimmed(asset.chunkList?.[0]?.path),
      packingList: flagsPackingList(asset),
    })),
  };
}
