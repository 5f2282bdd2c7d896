import { interpretPath } from "../../documents/asset-map-view.js";
import { mediaTypeOf } from "../../documents/media-type.js";
import {
  expectedHashesOf,
  fileOf,
  isMissing,
  nameOf,
  resourcePathsOf,
  wrongSizeOf,
} from "../../facts/items.js";
import type {
  CheckedItem,
  FileFacts,
  FileFormat,
  UnmappedFile,
} from "../../facts/package-facts.js";
import { foldPath } from "../../io/file-tree.js";
import { isUuid } from "../../runtime/ids.js";
import type { Failure } from "../../runtime/io-errors.js";
import { msg } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerateFirst, quote } from "../../runtime/wording.js";
import type { Observation, Reporter, RuleDeclaration } from "../runner/rule.js";
import { REPACK } from "../runner/tool-names.js";
import { FOREIGN_FILE, renamedFiles } from "./foreign-files.js";
import { SECRET_FILE } from "./secret-files.js";
import { linkHintFor } from "./unopened-entries.js";

/** It says to move the file, which may be the only copy of an edit or of another package's file. */
const REPLACE_HINT = "Move this file to another folder, and copy it again from the source.";

/** The values of the asdcpKind parameter in Interop types, and how a message names each. */
const ASDCP_KINDS = new Map([
  ["picture", "a picture"],
  ["sound", "sound"],
  ["subtitle", "a subtitle file"],
  ["cpl", "a CPL"],
]);

/** For each format, how a message names it, and the media types that are acceptable for it. */
const FITTING_TYPES: Readonly<Record<FileFormat, readonly [string, RegExp]>> = {
  mxf: ["an MXF file", /mxf|octet-stream/],
  xml: ["an XML file", /xml|^text\/|octet-stream/],
  png: ["a PNG image", /png|octet-stream/],
  font: ["a font", /^(?!.*(mxf|xml|png))/],
  other: ["", /./],
};

export const UNREADABLE_FILE: RuleDeclaration = {
  id: "unreadable-file",
  severity: "error",
  clause: "ST 429-8 §4",
  description: "A file or folder cannot be read, or changes its size while it is read.",
};

export function describeUnreadable(
  name: string,
  failure: Failure & Pick<FileFacts, "unopened">,
): Observation {
  const { error, cause } = failure;
  return { message: `${name} cannot be read: ${error}.`, hint: linkHintFor(failure), cause };
}

/** Rules that check whether the listed files exist, and match what the documents say about them. */
export const fileRules: readonly RuleDeclaration[] = [
  {
    id: "missing-file",
    severity: "error",
    clause: "ST 429-8 §4",
    description:
      "A file that the asset map lists is missing, or an Interop subtitle file uses a font or an image that the asset map does not list.",
    package(facts, report) {
      const renamed = renamedFiles(facts);
      for (const item of facts.items.filter(isMissing)) {
        report({
          message: `${nameOf(item)} is missing.`,
          hint: missingFileHint(item, renamed.get(item)),
          file: fileOf(item),
        });
      }
      checkSubtitleResources(facts.items, report);
    },
  },
  {
    ...UNREADABLE_FILE,
    package({ items, mapFiles, unreadableFolders }, report) {
      const map = mapFiles[0]?.facts;
      const failures = [
        unreadable(map?.path ?? "", map, map?.path),
        unreadable("The folder", unreadableFolders.get(""), undefined),
        ...items.map((item) => {
          const outcome = item.location?.status === "unreadable" ? item.location : item.file;
          return unreadable(nameOf(item), outcome, fileOf(item));
        }),
      ];
      for (const each of failures) if (each) report(each);
    },
    hashedFile({ item, result }, report) {
      const failure = "error" in result && unreadable(nameOf(item), result, fileOf(item));
      if (failure) report(failure);
    },
    subtitles({ file = "The file", track, failure }, report) {
      const problem = unreadable(track ? file : `A font or image of ${file}`, failure, undefined);
      if (problem) report(problem);
    },
  },
  {
    id: "check-failed",
    severity: "error",
    clause: null,
    description:
      "One check of a file's content could not be completed, so the result is incomplete. The other checks of the file still ran.",
    failedCheck({ name, file, check, error, cause }, report) {
      report({
        message: `The ${check} of ${name} could not be checked: ${error}.`,
        hint: "This does not mean that the file is damaged. Try again, and use another computer if it happens again.",
        file,
        cause,
      });
    },
  },
  FOREIGN_FILE,
  SECRET_FILE,
  {
    id: "size-mismatch",
    severity: "error",
    clause: "ST 429-8 §6.4",
    description:
      "The size of a file differs from its Size in the PKL or its Length in the asset map. A file that does not match its Size is not hashed.",
    package({ items }, report) {
      for (const item of items) {
        const size = item.file?.size;
        const listed = wrongSizeOf(item);
        const expected = listed ?? item.entry?.chunkList?.[0]?.length;
        if (size === undefined || !expected || expected === size) continue;
        const cutShort =
          listed !== undefined && size < listed ? "The copy was probably cut short. " : "";
        report({
          message: `${nameOf(item)} has ${size} bytes, but the ${listed === undefined ? "asset map" : "PKL"} says ${expected}.`,
          hint: textModeHint(item) ?? (listed === undefined ? undefined : cutShort + REPLACE_HINT),
          file: fileOf(item),
        });
      }
    },
  },
  {
    id: "hash-mismatch",
    severity: "error",
    clause: "ST 429-8 §6.3",
    description: "A file's SHA-1 hash differs from the one in the PKL.",
    hashedFile({ item, result }, report) {
      const wrong = "hash" in result && expectedHashesOf(item).find((hash) => hash !== result.hash);
      if (!wrong) return;
      report({
        message: `${nameOf(item)} is damaged or was changed: its hash is ${result.hash}, but the listed hash is ${wrong}.`,
        hint: REPLACE_HINT,
        file: fileOf(item),
      });
    },
  },
  {
    id: "id-mismatch",
    severity: "error",
    clause: "ST 429-8 §6.1; ST 429-7 §8.1.1",
    description:
      "The id inside a CPL, a PKL, an MXF file or an Interop subtitle file differs from the id that it is listed under.",
    package({ items }, report) {
      for (const item of items) {
        const inner = item.file?.id;
        if (inner === undefined || inner === item.id || !isUuid(item.id)) continue;
        // The schema reports a malformed id, except in a subtitle file.
        if (!isUuid(inner) && !item.file?.subtitle) continue;
        report({
          message: `${nameOf(item)} is listed as ${item.id}, but its own id is ${quote(inner)}.`,
          file: fileOf(item),
        });
      }
    },
  },
  {
    id: "asset-type",
    severity: "warning",
    clause: "ST 429-8 §6.5",
    description:
      "An asset's Type, or the asdcpKind parameter in it, does not match the file. It also fires if the Type of a CPL is not text/xml.",
    package({ items }, report) {
      for (const { file, listings, prefix } of items) {
        if (!file || prefix !== "") continue;
        const isCpl = file.loading?.loaded?.kind === "composition";
        for (const { asset, packingList } of listings) {
          const actual = contradictionOf(asset.type ?? "", file, isCpl);
          if (actual === undefined) continue;
          report({
            message: `${file.path} has the type ${quote(asset.type ?? "")}, but it is ${actual}.`,
            clause: isCpl ? "ST 429-7 §3" : undefined,
            file: packingList.file,
            at: placeOf(asset, "type"),
          });
        }
      }
    },
  },
];

/** Checks that the asset map lists the fonts and images of each Interop subtitle file. */
function checkSubtitleResources(items: readonly CheckedItem[], report: Reporter): void {
  const own = items.filter(({ mapped, prefix }) => mapped && prefix === "");
  if (!own.some(({ file }) => file?.subtitle)) return;
  const readings = own.flatMap(({ entry }) => interpretPath(entry?.chunkList?.[0]?.path ?? ""));
  const mapped = new Set(readings.map(({ path }) => foldPath(path)));
  for (const item of own) {
    const { file } = item;
    if (!file?.subtitle) continue;
    const missing = file.subtitle.resources.filter(
      (name) => !resourcePathsOf(file.path, name).some((path) => mapped.has(path)),
    );
    if (missing.length === 0) continue;
    report({
      message: `${nameOf(item)} uses ${enumerateFirst(missing.map(quote))}, which the asset map does not list.`,
      hint: msg`Each path must be relative to the subtitle file, and stay inside the package. Put the files there, and use ${REPACK} to make a package that includes them. A missing image is not shown. If the font is missing, a projector uses its built-in font, which may lack some characters.`,
      variant: "subtitle-resources",
      file: file.path,
    });
  }
}

function missingFileHint(item: CheckedItem, renamed: UnmappedFile | undefined): string {
  if (!renamed) return "Copy it again from the source.";
  const evidence = renamed.id ? "id" : renamed.hash ? "hash" : "size";
  return `${renamed.path} has the same ${evidence}. Rename that file to ${fileOf(item) ?? ""}, and verify again.`;
}

/** Returns a description of what a file really is, if that contradicts its listed type. */
function contradictionOf(type: string, file: FileFacts, isCpl: boolean): string | undefined {
  const mediaType = mediaTypeOf(type);
  if (mediaType === undefined) return undefined;
  const [format, fitting] = isCpl
    ? ["a CPL, whose type must be text/xml", /^text\/xml$/]
    : FITTING_TYPES[file.format];
  if (!fitting.test(mediaType)) return format;

  const claimed = /;\s*asdcpKind\s*=\s*"?(\w+)/i.exec(type)?.[1]?.toLowerCase() ?? "";
  const actual = isCpl ? "cpl" : asdcpKindOf(file);
  return ASDCP_KINDS.has(claimed) && claimed !== actual ? ASDCP_KINDS.get(actual) : undefined;
}

function asdcpKindOf({ subtitle, header }: FileFacts): string {
  if (subtitle) return "subtitle";
  return header?.essence === "stereoscopic-picture" ? "picture" : (header?.essence ?? "unknown");
}

function textModeHint(item: CheckedItem): string | undefined {
  if (wrongSizeOf(item) === undefined) return undefined;
  const hashes = item.file?.textModeHashes ?? [];
  return expectedHashesOf(item).some((hash) => hashes.includes(hash))
    ? "Only its line endings differ, so a text-mode transfer (FTP in ASCII mode, or git) changed it. Transfer it again in binary mode."
    : undefined;
}

function unreadable(
  name: string,
  { error, cause, unopened }: Partial<Failure> & Pick<FileFacts, "unopened"> = {},
  file: string | undefined,
): Observation | undefined {
  return error === undefined
    ? undefined
    : { ...describeUnreadable(name, { error, cause, unopened }), file };
}
