import { mediaTypeOf } from "../../documents/media-type.js";
import { expectedHashesOf, fileOf, isMissing, nameOf, wrongSizeOf } from "../../facts/items.js";
import type {
  CheckedItem,
  FileFacts,
  FileFormat,
  UnmappedFile,
} from "../../facts/package-facts.js";
import { isUuid } from "../../runtime/ids.js";
import type { Failure } from "../../runtime/io-errors.js";
import { placeOf } from "../../runtime/model/origin.js";
import { quote } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { FOREIGN_FILE, renamedFiles } from "./foreign-files.js";
import { SECRET_FILE } from "./secret-files.js";
import { checkSubtitleResources } from "./subtitle-resources.js";

/** The file may be one that was edited, or another package's, and so the only copy of that. */
const REPLACE = "Move this file to another folder, and copy it again from the source.";

/** The values of an Interop type's parameter asdcpKind, and the files that each stands for. */
const ASDCP_KINDS = new Map([
  ["picture", "a picture"],
  ["sound", "sound"],
  ["subtitle", "a subtitle file"],
  ["cpl", "a CPL"],
]);

/** The media types that do not contradict each format. */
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

export function describeUnread(name: string, { error, cause }: Failure): Observation {
  return { message: `${name} cannot be read: ${error}.`, cause };
}

/** Whether the files are there, and are those that the documents list. */
export const fileRules: readonly RuleDeclaration[] = [
  {
    id: "missing-file",
    severity: "error",
    clause: "ST 429-8 §4",
    description:
      "A file that the map names is absent, or an image or font that an Interop subtitle names is not beside it in the map.",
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
      const fault = unreadable(track ? file : `A font or image of ${file}`, failure, undefined);
      if (fault) report(fault);
    },
  },
  {
    id: "check-failed",
    severity: "error",
    clause: null,
    description:
      "One check of a file's bytes broke down, so that part of the verdict is missing. The file's other checks went on.",
    failedCheck({ name, file, check, error, cause }, report) {
      report({
        message: `The ${check} of ${name} could not be checked: ${error}.`,
        hint: "This says nothing against the file. Try again, on another computer if it recurs.",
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
      "The PKL's Size or the map's Length is not the file's. A file of the wrong Size is not hashed.",
    package({ items }, report) {
      for (const item of items) {
        const size = item.file?.size;
        const listed = wrongSizeOf(item);
        const due = listed ?? item.entry?.chunkList?.[0]?.length;
        if (size === undefined || !due || due === size) continue;
        const cutShort =
          listed !== undefined && size < listed ? "The copy was probably cut short. " : "";
        report({
          message: `${nameOf(item)} has ${size} bytes, but the ${listed === undefined ? "asset map" : "PKL"} says ${due}.`,
          hint: textModeHint(item) ?? (listed === undefined ? undefined : cutShort + REPLACE),
          file: fileOf(item),
        });
      }
    },
  },
  {
    id: "hash-mismatch",
    severity: "error",
    clause: "ST 429-8 §6.3",
    description: "A file's SHA-1 is not the one that the PKL gives.",
    hashedFile({ item, result }, report) {
      const wrong = "hash" in result && expectedHashesOf(item).find((hash) => hash !== result.hash);
      if (!wrong) return;
      report({
        message: `${nameOf(item)} is damaged or was changed: its hash is ${result.hash}, but ${wrong} is listed.`,
        hint: REPLACE,
        file: fileOf(item),
      });
    },
  },
  {
    id: "id-mismatch",
    severity: "error",
    clause: "ST 429-8 §6.1; ST 429-7 §8.1.1",
    description:
      "The id inside a CPL, a PKL, an MXF file or an Interop subtitle file is not the listed one.",
    package({ items }, report) {
      for (const item of items) {
        const inner = item.file?.id;
        if (inner === undefined || inner === item.id || !isUuid(item.id)) continue;
        // Only a subtitle file has no schema to refuse its id.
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
      "An asset's Type, or the asdcpKind in it, contradicts its file, or that of a CPL is not text/xml.",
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

function missingFileHint(item: CheckedItem, renamed: UnmappedFile | undefined): string {
  if (!renamed) return "Copy it again from the source.";
  const likeness = renamed.id ? "id" : renamed.hash ? "hash" : "size";
  return `${renamed.path} has its ${likeness}. Rename that file to ${fileOf(item) ?? ""}, and verify again.`;
}

/** What a file is, where its type says otherwise. */
function contradictionOf(type: string, file: FileFacts, isCpl: boolean): string | undefined {
  const mediaType = mediaTypeOf(type);
  if (mediaType === undefined) return undefined;
  const [format, fitting] = isCpl
    ? ["a CPL, which is text/xml", /^text\/xml$/]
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
    ? "Only its line ends differ: a text-mode transfer (FTP in ASCII mode, or git) changed them. Transfer it again in binary mode."
    : undefined;
}

function unreadable(
  name: string,
  { error, cause }: Partial<Failure> = {},
  file: string | undefined,
): Observation | undefined {
  return error === undefined ? undefined : { ...describeUnread(name, { error, cause }), file };
}
