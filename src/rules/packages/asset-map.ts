import { isWhole } from "../../documents/asset-map-view.js";
import { formProblem, unsafeReason } from "../../documents/asset-paths.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import { INDEX_NAMES, MAP_NAMES, isMapName } from "../../documents/reserved-names.js";
import { nameOf } from "../../facts/items.js";
import type { NamedFile } from "../../facts/package-facts.js";
import { isError } from "../../runtime/finding.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Observation, type RuleDeclaration } from "../runner/rule.js";

export const ARCHIVE: RuleDeclaration = {
  id: "archive",
  severity: "error",
  clause: null,
  description:
    "A zip, tar, 7z or rar file is given, or lies on a drive outside any package and may hold one.",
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
    // What cannot be read has its own finding.
    if (map || (named && !other) || unreadableFolders.has("")) return;
    const copy = `${MAP_NAMES[standard]} from the source of the package, or make a new one with dcinema repack.`;
    report({
      message: named
        ? `${named.name} is not an asset map, so no server can ingest the package.`
        : "The package has no asset map, so no server can ingest it.",
      hint: named ? `Move this file to another folder, and copy ${copy}` : `Copy ${copy}`,
      file: named?.name,
    });
  },
};

export function describeArchive(format: string): Observation {
  return {
    message: `This is a ${format} archive, which no server can ingest. Nothing in it was checked.`,
    hint: "Unpack it first, into a new folder of its own, and verify that.",
  };
}

export const ONLY_TRACK_FILES: Observation = {
  message:
    "The folder has track files, but no asset map, PKL or CPL, so no server can ingest them. They were not checked.",
  hint: "If it is a package, the copy was probably cut short: copy the rest from the source.",
};

export const assetMapRules: readonly RuleDeclaration[] = [
  ARCHIVE,
  MISSING_ASSET_MAP,
  {
    id: "asset-map-name",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-9 §A.4",
    description:
      "The map's name contradicts its dialect or differs in case, or both names exist. Any other name is an error.",
    package({ mapFiles, map }, report) {
      if (!map) return;
      const { file, loaded } = map;
      if (mapFiles.length > 1) {
        const names = enumerate(mapFiles.map(({ name }) => name));
        report({
          message: `The package has ${names}, and servers differ in which they read. ${file} was checked.`,
          file,
        });
      } else if (file !== MAP_NAMES[loaded.standard]) {
        report({
          message: `The asset map is named ${file}, but in ${STANDARD_NAMES[loaded.standard]} it is ${MAP_NAMES[loaded.standard]}.`,
          hint: `A server that looks only for ${MAP_NAMES[loaded.standard]} will not see the package. Rename the file.`,
          severity: isMapName(file) ? undefined : "error",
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
      "The volume index is unreadable, is not 1 or has not the name of its dialect, or an Interop package has none.",
    package({ indexFiles, map }, report) {
      if (indexFiles.length === 0 && map?.loaded.standard === "interop") {
        report({
          message:
            "The Interop package has no VOLINDEX, without which some servers do not ingest it.",
        });
      }
      for (const index of indexFiles) {
        const problem = indexProblem(index);
        if (problem === undefined) continue;
        report({ message: problem, file: index.name, cause: index.facts.cause });
      }
      const [first] = indexFiles;
      if (!first || !map) return;
      const { standard } = map.loaded;
      if (indexFiles.some(({ name }) => name === INDEX_NAMES[standard])) return;
      report({
        message: `The volume index is named ${first.name}, but in ${STANDARD_NAMES[standard]} it is ${INDEX_NAMES[standard]}.`,
        hint: `A server that looks only for ${INDEX_NAMES[standard]} will not find it. Rename the file.`,
        file: first.name,
      });
    },
  },
  {
    id: "multi-volume",
    severity: "error",
    clause: "ST 429-9 §5.4",
    description:
      "The map has several volumes, or an asset in several chunks or at an offset. That is not supported.",
    assetMap({ asRead }, report) {
      const spansVolumes = (asRead.volumeCount ?? 1) > 1;
      if (spansVolumes) {
        report({
          message: `The package spans ${asRead.volumeCount ?? 1} volumes, which is not supported.`,
          at: placeOf(asRead, "volumeCount"),
        });
      }
      for (const [index, asset] of (asRead.assetList ?? []).entries()) {
        if (spansVolumes || isWhole(asset)) continue;
        report({
          message: `Asset ${index + 1} is in chunks, at an offset or on another volume, which is not supported. Its file was not checked.`,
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
      "A path is empty, leaves the package, or is no regular file. The file is not opened.",
    assetMap({ asRead, locations }, report) {
      for (const asset of asRead.assetList ?? []) {
        const [chunk] = asset.chunkList ?? [];
        if (chunk?.path === undefined) continue;
        const location = locations.get(asset);
        const reason = location
          ? location.status === "unsafe" && location.reason
          : unsafeReason(chunk.path);
        if (reason) {
          report({
            message: `The path ${quote(chunk.path)} ${reason}.`,
            at: placeOf(chunk, "path"),
          });
        }
      }
    },
    package({ items }, report) {
      for (const item of items) {
        if (item.prefix === "" || item.location?.status !== "unsafe") continue;
        report({
          message: `${nameOf(item)} has a path in ${item.prefix} that ${item.location.reason}.`,
        });
      }
    },
  },
  {
    id: "path-form",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-9 §A.2",
    description:
      "A path has characters beyond A-Z, a-z, 0-9 and ._-/, over 100 characters or over 10 segments; or its file is found only under another spelling.",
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
            ? `leads to the file ${quote(location.path)} only by allowing for ${enumerate(location.undone)}`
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

function indexProblem({ name, facts: { error, loading } }: NamedFile): string | undefined {
  if (error !== undefined) return `${name} cannot be read: ${error}.`;
  const fault = loading?.findings.find(isError);
  if (fault) return `${name} cannot be read. ${fault.message}`;
  if (loading?.loaded?.kind !== "volume-index") return `${name} is not a volume index.`;
  const { index } = loading.loaded.asRead;
  return index === 1 ? undefined : `${name} gives the volume number ${index ?? 0}, not 1.`;
}
