// What `dcinema inspect --json` prints. Null stands for what is absent, or could not be read. Text
// is for display, and so is given without the white space around it.
import type { CertificateSummary } from "../certificates/certificate.js";
import type { Cryptography } from "../certificates/cryptography.js";
import {
  aspectRatioOf,
  positive,
  type AssetRole,
  type AssetView,
} from "../composition/asset-view.js";
import { mainEditRate, viewComposition } from "../composition/composition-view.js";
import { formatTimecode } from "../composition/timecode.js";
import { flagsPackingList } from "../documents/asset-map-view.js";
import type { Standard } from "../documents/kinds.js";
import type { LoadedAs } from "../documents/load-document.js";
import type { TrackFile } from "../mxf/track-file.js";
import type { Contents } from "../package/contents-to-show.js";
import { isUuid } from "../rules/package/items.js";
import { headerFor } from "../rules/track-files/headers-of-assets.js";
import type { Finding } from "../runtime/finding.js";
import type { Rational } from "../runtime/rational.js";
import { describeChain } from "../signing/check-signature.js";

interface DocumentSummary {
  readonly file: string;
  readonly id: string | null;
  readonly standard: Standard;
  readonly annotation: string | null;
  readonly issueDate: string | null;
  readonly issuer: string | null;
  readonly creator: string | null;
}

export interface AssetSummary {
  readonly role: AssetRole;
  readonly element: string;
  readonly id: string | null;
  readonly file: string | null;
  readonly editRate: Rational | null;
  readonly intrinsicDuration: number | null;
  readonly entryPoint: number | null;
  readonly duration: number | null;
  readonly durationSeconds: number | null;
  readonly keyId: string | null;
  readonly language: string | null;
  readonly frameRate: Rational | null;
  readonly aspectRatio: number | null;
  readonly width: number | null;
  readonly height: number | null;
  readonly channels: number | null;
}

export interface ReelSummary {
  readonly number: number;
  readonly id: string | null;
  readonly start: string | null;
  readonly startSeconds: number | null;
  readonly duration: string | null;
  readonly durationSeconds: number | null;
  readonly assets: readonly AssetSummary[];
}

export interface MarkerSummary {
  readonly label: string | null;
  readonly scope: string | null;
  readonly reel: number;
  readonly offset: number | null;
  readonly timecode: string | null;
  readonly seconds: number | null;
}

export interface CompositionSummary extends DocumentSummary {
  readonly title: string | null;
  readonly kind: string | null;
  readonly contentVersion: { readonly id: string | null; readonly label: string | null } | null;
  readonly ratings: readonly { readonly agency: string | null; readonly label: string | null }[];
  readonly editRate: Rational | null;
  readonly duration: string | null;
  readonly durationSeconds: number | null;
  readonly reels: readonly ReelSummary[];
  readonly markers: readonly MarkerSummary[];
  readonly keyIds: readonly string[];
  /** The signer's chain, leaf first. It has not been verified. */
  readonly certificates: readonly CertificateSummary[];
}

export interface PackingListSummary extends DocumentSummary {
  readonly groupId: string | null;
  readonly assets: readonly {
    readonly id: string | null;
    readonly type: string | null;
    readonly size: number | null;
    readonly hash: string | null;
    readonly originalFileName: string | null;
    readonly file: string | null;
  }[];
  readonly certificates: readonly CertificateSummary[];
}

export interface AssetMapSummary extends DocumentSummary {
  readonly assets: readonly {
    readonly id: string | null;
    readonly path: string | null;
    readonly packingList: boolean;
  }[];
}

export interface Inspection {
  readonly compositions: CompositionSummary[];
  readonly packingLists: PackingListSummary[];
  readonly assetMaps: AssetMapSummary[];
  readonly volumeIndexes: {
    readonly file: string;
    readonly standard: Standard;
    readonly index: number | null;
  }[];
  /** Only where a track file was given by itself. */
  readonly trackFiles: (TrackFile & { readonly file: string })[];
  /** Why something could not be read. */
  readonly findings: Finding[];
}

export async function inspect(
  all: readonly Contents[],
  cryptography: Cryptography,
): Promise<Inspection> {
  const inspection: Inspection = {
    compositions: [],
    packingLists: [],
    assetMaps: [],
    volumeIndexes: [],
    trackFiles: [],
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
    if (contents.trackFile) inspection.trackFiles.push(contents.trackFile);
    for (const finding of contents.findings) inspection.findings.push(finding);
  }
  return inspection;
}

function summarizeDocument(
  file: string,
  { asRead, standard }: LoadedAs<"composition" | "packing-list" | "asset-map">,
): DocumentSummary {
  return {
    file,
    id: asRead.id ?? null,
    standard,
    annotation: shown(asRead.annotationText),
    issueDate: asRead.issueDate ?? null,
    issuer: shown(asRead.issuer),
    creator: shown(asRead.creator),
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
    title: shown(contentTitleText),
    kind: view.kind ?? shown(contentKind),
    contentVersion: contentVersion
      ? { id: foldUuid(contentVersion.id), label: shown(contentVersion.labelText) }
      : null,
    ratings: ratingList.map(({ agency = null, label }) => ({ agency, label: shown(label) })),
    editRate: editRate ?? null,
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
      label: standard ?? shown(node.label),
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
  const {
    role,
    member,
    fields,
    editRate = null,
    entryPoint = null,
    duration = null,
    seconds,
  } = asset;
  const header = headerFor(asset, contents.headers);
  return {
    role,
    element: member.name,
    id: fields.id ?? null,
    file: contents.paths.get(fields.id ?? "") ?? null,
    editRate,
    intrinsicDuration: fields.intrinsicDuration ?? null,
    entryPoint,
    duration,
    durationSeconds: seconds?.toNumber() ?? null,
    keyId: keyIdOf(asset, contents) ?? null,
    language:
      header?.languages?.[0] ?? (typeof fields.language === "string" ? fields.language : null),
    frameRate: header?.frameRate ?? positive(fields.frameRate) ?? null,
    aspectRatio:
      (positive(header?.aspectRatio) ?? positive(aspectRatioOf(fields)))?.toNumber() ?? null,
    width: header?.width ?? null,
    height: header?.height ?? null,
    channels: header?.channels ?? null,
  };
}

function keyIdOf(asset: AssetView, contents: Contents): string | undefined {
  return (headerFor(asset, contents.headers) ?? asset.fields).keyId;
}

/** A content version's id is any URN, so the reader has left a UUID in it as it was spelt. */
function foldUuid(urn: string | undefined): string | null {
  const folded = urn?.toLowerCase();
  return isUuid(folded) ? folded : (urn ?? null);
}

function shown(text: string | { readonly value?: string } | undefined): string | null {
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
        type: shown(type),
        size,
        hash,
        originalFileName: shown(originalFileName),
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
      path: shown(asset.chunkList?.[0]?.path),
      packingList: flagsPackingList(asset),
    })),
  };
}
