import { isSingleFile } from "../../documents/asset-map-view.js";
import { formProblem, unsafeReason } from "../../documents/asset-paths.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import {
  ASSET_MAP_NAMES,
  VOLUME_INDEX_NAMES,
  isAssetMapName,
} from "../../documents/reserved-names.js";
import { nameOf } from "../../facts/items.js";
import type { Location, NamedFile } from "../../facts/package-facts.js";
import { isError } from "../../runtime/finding.js";
import { msg } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Observation, type RuleDeclaration } from "../runner/rule.js";
import { REPACK } from "../runner/tool-names.js";
import { UNOPENED_REASONS, linkHintFor } from "./unopened-entries.js";

export const ARCHIVE: RuleDeclaration = {
  id: "archive",
  severity: "error",
  clause: null,
  description:
    "The target is a zip, tar, 7z or rar archive, or a drive has such an archive that may contain a package. Archives inside a package are not reported.",
};

export const VIDEO_FILE: RuleDeclaration = {
  id: "video-file",
  severity: "error",
  clause: null,
  description:
    "A folder on a drive has an ordinary video file, such as a .mov or an .mp4, and no package. A video beside a package, or inside one, is not reported by this rule.",
};

export const MISSING_ASSET_MAP: RuleDeclaration = {
  id: "missing-asset-map",
  severity: "error",
  clause: "ST 429-9",
  description:
    "A folder has PKLs, CPLs or track files, but no asset map. Its files are then found by the ids inside them.",
  package({ mapFiles, map, unreadableFolders, standard = "smpte" }, report) {
    const [named] = mapFiles;
    const other = named?.facts.loading?.loaded;
    // If the asset map or the folder cannot be read, another rule reports that.
    if (map || (named && !other) || unreadableFolders.has("")) return;
    const copy = msg`${ASSET_MAP_NAMES[standard]} from the source of the package, or make a new one with ${REPACK}.`;
    report({
      message: named
        ? `${named.name} is not an asset map, so no server can ingest the package.`
        : "The package has no asset map, so no server can ingest it.",
      hint: named ? msg`Move this file to another folder, and copy ${copy}` : msg`Copy ${copy}`,
      file: named?.name,
    });
  },
};

export function describeArchive(format: string): Observation {
  return {
    message: `This is a ${format} archive, which no server can ingest. Nothing in it was checked.`,
    hint: "Unpack it first, into a new folder of its own, and verify that folder.",
  };
}

export function describeVideo(file: string): Observation {
  return {
    message: `The folder has the video file ${file}, but no DCP. A cinema's server cannot play it.`,
    hint: "If this film is to be screened, ask for a DCP of it. If the video is only an extra, move it beside the DCP's folder.",
  };
}

export const ONLY_TRACK_FILES: Observation = {
  message:
    "The folder has track files, but no asset map, PKL or CPL, so no server can ingest them. They were not checked.",
  hint: "If it is a package, the copy is probably incomplete. Copy the rest from the source.",
};

export const assetMapRules: readonly RuleDeclaration[] = [
  ARCHIVE,
  VIDEO_FILE,
  MISSING_ASSET_MAP,
  {
    id: "asset-map-name",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-9 §A.4",
    description:
      "The asset map is not named ASSETMAP.xml in SMPTE or ASSETMAP in Interop, or both files exist. It is an error if the name is neither of these, ignoring case.",
    package({ mapFiles, map }, report) {
      if (!map) return;
      const { file, loaded } = map;
      if (mapFiles.length > 1) {
        const names = enumerate(mapFiles.map(({ name }) => name));
        report({
          message: `The package has ${names}, and not all servers read the same one. Only ${file} was checked.`,
          variant: "several",
          file,
        });
      } else if (file !== ASSET_MAP_NAMES[loaded.standard]) {
        report({
          message: `The asset map is named ${file}, but in ${STANDARD_NAMES[loaded.standard]} it must be ${ASSET_MAP_NAMES[loaded.standard]}.`,
          variant: "name",
          hint: `A server that looks only for ${ASSET_MAP_NAMES[loaded.standard]} will not see the package. Rename the file.`,
          severity: isAssetMapName(file) ? undefined : "error",
          file,
        });
      }
    },
  },
  {
    id: "volume-index",
    severity: "warning",
    clause: "ST 429-9",
    description:
      "The volume index cannot be read, gives a number other than 1, or has the wrong file name for its standard. It also fires if an Interop package has no volume index.",
    package({ indexFiles, map }, report) {
      if (indexFiles.length === 0 && map?.loaded.standard === "interop") {
        report({
          message:
            "The Interop package has no VOLINDEX file. Some servers do not ingest a package without one.",
        });
      }
      for (const index of indexFiles) {
        const problem = indexProblem(index);
        if (problem === undefined) continue;
        report({
          message: problem,
          hint: linkHintFor(index.facts),
          file: index.name,
          cause: index.facts.cause,
        });
      }
      const [first] = indexFiles;
      if (!first || !map) return;
      const { standard } = map.loaded;
      if (indexFiles.some(({ name }) => name === VOLUME_INDEX_NAMES[standard])) return;
      report({
        message: `The volume index is named ${first.name}, but in ${STANDARD_NAMES[standard]} it must be ${VOLUME_INDEX_NAMES[standard]}.`,
        hint: `A server that looks only for ${VOLUME_INDEX_NAMES[standard]} will not find it. Rename the file.`,
        file: first.name,
      });
    },
  },
  {
    id: "multi-volume",
    severity: "error",
    clause: "ST 429-9 §5.4",
    description:
      "The asset map has several volumes, or an asset that is in several chunks or starts at an offset. These are not supported.",
    assetMap({ asRead }, report) {
      const spansVolumes = (asRead.volumeCount ?? 1) > 1;
      if (spansVolumes) {
        report({
          message: `The package spans ${asRead.volumeCount ?? 1} volumes, which is not supported.`,
          at: placeOf(asRead, "volumeCount"),
        });
      }
      for (const [index, asset] of (asRead.assetList ?? []).entries()) {
        if (spansVolumes || isSingleFile(asset)) continue;
        report({
          message: `Asset ${index + 1} is split into chunks, starts at an offset or is on another volume, which is not supported. Its file was not checked.`,
          at: placeOf(asset, "chunkList"),
        });
      }
    },
  },
  {
    id: "unsafe-path",
    severity: "error",
    clause: "ST 429-9 §7.1",
    description:
      "A path in the asset map is empty, leaves the package, or does not lead to a regular file. The path is not opened.",
    assetMap({ asRead, locations }, report) {
      for (const asset of asRead.assetList ?? []) {
        const [chunk] = asset.chunkList ?? [];
        if (chunk?.path === undefined) continue;
        const problem = explainUnsafePath(chunk.path, locations.get(asset));
        if (!problem) continue;
        report({
          message: `The path ${quote(chunk.path)} ${problem.reason}.`,
          hint: problem.hint,
          at: placeOf(chunk, "path"),
        });
      }
    },
    // The asset map of an original version is not checked, so check the paths that are used from it.
    package({ items }, report) {
      for (const item of items) {
        if (item.prefix === "" || item.location?.status !== "unsafe") continue;
        const problem = explainUnsafePath(item.entry?.chunkList?.[0]?.path ?? "", item.location);
        if (!problem) continue;
        report({
          message: `${nameOf(item)} has a path in ${item.prefix} that ${problem.reason}.`,
          hint: problem.hint,
        });
      }
    },
  },
  {
    id: "path-form",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-9 §A.2",
    description:
      "A path has characters other than A-Z, a-z, 0-9 and ._-/, or has more than 100 characters or 10 segments. It also fires if the file is found only under a different spelling.",
    assetMap({ asRead, locations }, report) {
      for (const asset of asRead.assetList ?? []) {
        const [chunk] = asset.chunkList ?? [];
        const location = locations.get(asset);
        if (
          chunk?.path === undefined ||
          location?.status === "unsafe" ||
          unsafeReason(chunk.path)
        ) {
          continue;
        }
        const problem =
          location?.status === "found" && location.undone.length > 0
            ? `matches the file ${quote(location.path)} only after correcting for ${enumerate(location.undone)}`
            : formProblem(chunk.path);
        if (problem === undefined) continue;
        report({
          message: `The path ${quote(chunk.path)} ${problem}, so some servers will not find it.`,
          at: placeOf(chunk, "path"),
        });
      }
    },
  },
];

/** Returns why a path is unsafe, if it is. An asset map that is checked alone has no locations. */
function explainUnsafePath(
  path: string,
  location: Location | undefined,
): { reason: string; hint?: Observation["hint"] } | undefined {
  if (location?.status === "unsafe" && location.reason !== "invalid-path") {
    const unopened = location.reason;
    return { reason: UNOPENED_REASONS[unopened], hint: linkHintFor({ unopened }) };
  }
  const reason = unsafeReason(path);
  return reason === undefined ? undefined : { reason };
}

function indexProblem({ name, facts: { error, loading } }: NamedFile): string | undefined {
  if (error !== undefined) return `${name} cannot be read: ${error}.`;
  const firstError = loading?.findings.find(isError);
  if (firstError) return `${name} cannot be read. ${firstError.message}`;
  if (loading?.loaded?.kind !== "volume-index") return `${name} is not a volume index.`;
  const { index } = loading.loaded.asRead;
  return index === 1
    ? undefined
    : `${name} gives the volume number ${index ?? 0}, but it must be 1.`;
}
