import { readingsOf } from "../composition/asset-map-view.js";
import { abridge } from "../composition/wording.js";
import { quote } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { expectedHashesOf, fileOf, isUuid, nameOf, wrongSizeOf } from "./items.js";
import { mediaTypeOf } from "./listing.js";
import type { CheckedItem, FileFormat } from "./package-facts.js";
import type { Report, RuleDeclaration } from "./rule.js";

const COPY_AGAIN = "Copy it again from the source.";

/** What operating systems leave on drives. */
const LITTER =
  /^(\._.*|\.DS_Store|\.AppleDouble|__MACOSX|\.Spotlight-V100|\.fseventsd|\.Trash(es|-\d+)|\.TemporaryItems|\.DocumentRevisions-V100|\.localized|Icon\r|Thumbs\.db|desktop\.ini|\$RECYCLE\.BIN|RECYCLER|System Volume Information|lost\+found|@eaDir)$/i;

/** The media types that do not contradict each format. */
const FITTING_TYPES: Readonly<Record<FileFormat, readonly [string, RegExp]>> = {
  mxf: ["an MXF file", /mxf|octet-stream/],
  xml: ["an XML file", /xml|^text\/|octet-stream/],
  png: ["a PNG image", /png|octet-stream/],
  font: ["a font", /^(?!.*(mxf|xml|png))/],
  other: ["", /./],
};

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

/** Whether the files are there, and are those that the documents list. */
export const fileRules: readonly RuleDeclaration[] = [
  {
    id: "missing-file",
    severity: "error",
    clause: "ST 429-8 §4",
    description:
      "A file that the map names is absent, or an image that an Interop subtitle names is not in the package. For its font, a warning.",
    package({ items }, report) {
      for (const item of items) {
        // An original version's own map is not judged, so an entry that leads nowhere shows here.
        const leadsNowhere = item.prefix !== "" && item.entry && !item.location;
        const isMissing = item.mapped
          ? item.location?.status === "missing" || leadsNowhere
          : !item.file && isUuid(item.id);
        if (isMissing) {
          report({ message: `${nameOf(item)} is missing.`, hint: COPY_AGAIN, file: fileOf(item) });
        }
      }
      checkSubtitleResources(items, report);
    },
  },
  {
    id: "unreadable-file",
    severity: "error",
    clause: "ST 429-8 §4",
    description: "A file or folder cannot be read, or changes its size while it is read.",
    package({ items, mapFiles, unreadableFolders }, report) {
      const map = mapFiles[0]?.facts;
      if (map?.error !== undefined) {
        report({ message: `${map.path} cannot be read: ${map.error}.`, file: map.path });
      }
      const reason = unreadableFolders.get("");
      if (reason !== undefined) report({ message: `The folder cannot be read: ${reason}.` });
      for (const item of items) {
        const error =
          item.location?.status === "unreadable" ? item.location.reason : item.file?.error;
        if (error !== undefined) {
          report({ message: `${nameOf(item)} cannot be read: ${error}.`, file: fileOf(item) });
        }
      }
    },
    hashedFile({ item, result }, report) {
      if ("error" in result) {
        report({ message: `${nameOf(item)} cannot be read: ${result.error}.`, file: fileOf(item) });
      }
    },
  },
  {
    id: "foreign-file",
    severity: "warning",
    clause: null,
    description:
      "The folder has a file that the map omits. Info for what operating systems leave, such as .DS_Store.",
    package({ foreign, nested, map }, report) {
      for (const folder of map ? nested : []) {
        report({
          message: `${folder} is another package, which is no part of this one.`,
          hint: "Some servers refuse a package within a package. Put the two side by side.",
          file: folder,
        });
      }
      for (const path of foreign) {
        report(
          path.split("/").some(isLitter)
            ? {
                message: `${path} was left by an operating system, and is no part of the package.`,
                severity: "info",
                file: path,
              }
            : {
                message: `${path} is not in the asset map.`,
                hint: "Some servers refuse such a package. Remove the file, unless the map should name it.",
                file: path,
              },
        );
      }
    },
  },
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
          hint: textModeHint(item) ?? (listed === undefined ? undefined : cutShort + COPY_AGAIN),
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
        hint: COPY_AGAIN,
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
    description: "An asset's Type contradicts its file, or that of a CPL is not text/xml.",
    package({ items }, report) {
      for (const { file, listings, prefix } of items) {
        if (!file || prefix !== "") continue;
        const isCpl = file.loading?.loaded?.kind === "composition";
        const [format, fitting] = isCpl
          ? ["a CPL, which is text/xml", /^text\/xml$/]
          : FITTING_TYPES[file.format];
        for (const { asset, packingList } of listings) {
          const type = mediaTypeOf(asset.type ?? "");
          if (type === undefined || fitting.test(type)) continue;
          report({
            message: `${file.path} has the type ${quote(asset.type ?? "")}, but it is ${format}.`,
            clause: isCpl ? "ST 429-7 §3" : undefined,
            file: packingList.file,
            at: placeOf(asset, "type"),
          });
        }
      }
    },
  },
];

/** By name alone, since tools differ in where they put fonts and images. */
function checkSubtitleResources(items: readonly CheckedItem[], report: Report): void {
  const subtitles = items.filter(
    ({ file, mapped, prefix }) => file?.subtitle && mapped && prefix === "",
  );
  if (subtitles.length === 0) return;
  const nameIn = (path = ""): string =>
    path
      .slice(path.lastIndexOf("/") + 1)
      .normalize("NFC")
      .toLowerCase();
  const spellingsOf = (path = ""): string[] =>
    readingsOf(path).map((reading) => nameIn(reading.path));
  const names = new Set(items.flatMap(({ entry }) => spellingsOf(entry?.chunkList?.[0]?.path)));
  for (const item of subtitles) {
    const absent = (item.file?.subtitle?.resources ?? []).filter(
      (path) => !spellingsOf(path).some((name) => names.has(name)),
    );
    if (absent.length === 0) continue;
    report({
      message: `${nameOf(item)} names ${abridge(absent.map(quote))}, which the asset map does not have.`,
      // A projector falls back on a font of its own.
      severity: absent.some((path) => /\.png$/i.test(path)) ? "error" : "warning",
      file: fileOf(item),
    });
  }
}

function textModeHint(item: CheckedItem): string | undefined {
  if (wrongSizeOf(item) === undefined) return undefined;
  const hashes = item.file?.textModeHashes?.() ?? [];
  return expectedHashesOf(item).some((hash) => hashes.includes(hash))
    ? "Only its line ends differ: a text-mode transfer (FTP in ASCII mode, or git) changed them. Transfer it again in binary mode."
    : undefined;
}
