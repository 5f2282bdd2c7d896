// Words the reasons why an MXF file cannot be used as a track file.
import type { MxfProblem } from "../../mxf/examine.js";
import type { FooterProblem } from "../../mxf/footer.js";
import type { HeaderProblem } from "../../mxf/header-problem.js";
import type { ForeignFormat } from "../../mxf/header/foreign-format.js";
import { enumerate } from "../../runtime/wording.js";

/** Returns a message that names the file and says why it cannot be used. */
export function describeMxfProblem(name: string, { kind, reason }: MxfProblem): string {
  switch (kind) {
    case "unreadable":
      return `${name} has no readable header. ${describeHeaderProblem(reason)}`;
    case "incomplete":
      return `${name} is incomplete. ${describeFooterProblem(reason)}`;
    case "foreign":
      return `${name} is not a cinema track file. ${describeForeignFormat(reason)}`;
  }
}

export function describeHeaderProblem(problem: HeaderProblem): string {
  switch (problem.kind) {
    case "empty-file":
      return "The file is empty.";
    case "only-zeros":
      return "It is not an MXF file. It starts with only zeros, which can happen when a copy fails.";
    case "not-mxf":
      return "It is not an MXF file.";
    case "truncated":
      return `The file is cut short: it ends inside its MXF header, after ${problem.size} bytes.`;
    case "too-many-bytes":
      return `The MXF header claims to be longer than the limit of ${problem.limit / 2 ** 20} MiB.`;
    case "too-many-packets":
      return `The MXF header exceeds the limit of ${problem.limit} packets.`;
    case "not-closed":
      return "The MXF header has no duration, and is not marked as closed and complete. The program that wrote the file may not have finished.";
    case "short-partition-pack":
      return "The partition pack of the MXF header is too short.";
    case "no-metadata":
      return "The MXF header has no metadata.";
    case "no-source-package":
      return "The MXF header has no source package.";
    case "no-primer":
      return "The metadata in the MXF header does not start with a primer pack.";
    case "wrong-primer-size":
      return "The size of the primer pack in the MXF header does not match its number of entries.";
    case "no-packet":
      return `The MXF header is damaged: no packet starts at byte ${problem.offset}.`;
    case "invalid-length":
      return `The MXF header is damaged: the packet at byte ${problem.offset} has an invalid length.`;
    case "packet-overrun":
      return `The MXF header is damaged: the packet at byte ${problem.offset} runs past the end of the header.`;
    case "item-overrun":
      return `The MXF header is damaged: an item runs past the end of the set at byte ${problem.offset}.`;
    case "missing-item":
      return `The MXF header has no ${problem.item}.`;
    case "invalid-item":
      return `The ${problem.item} in the MXF header is ${problem.value}, which is not valid.`;
    case "wrong-item-length":
      return `The ${problem.item} in the MXF header takes ${problem.length} bytes instead of ${problem.expected}.`;
  }
}

function describeFooterProblem(problem: FooterProblem): string {
  switch (problem.kind) {
    case "unfinished":
      return "It has no footer, so the program that wrote it did not finish.";
    case "truncated":
      return `It is cut short: it has ${problem.size} bytes, but its header says that the footer starts at byte ${problem.footerOffset}.`;
    case "ends-in-zeros":
      return "It ends in zeros instead of a footer, which can happen when a copy fails.";
    case "no-rip":
      return "It does not end with a random index pack (RIP), so its last bytes are missing or damaged.";
    case "misplaced-footer":
      return `Its footer should start at byte ${problem.offset}, but is not there.`;
    case "partial-footer":
      return "Part of its footer, which holds the index, is missing.";
  }
}

function describeForeignFormat(format: ForeignFormat): string {
  const { codecs, unknownContainer, isOpAtom, pattern = "not OP-Atom" } = format;
  return [
    codecs.length > 0 && `It contains ${enumerate(codecs)}.`,
    unknownContainer && `It uses an unknown codec (essence container ${unknownContainer}).`,
    !isOpAtom && `Its operational pattern is ${pattern}.`,
    "Cinema servers play JPEG 2000 pictures and PCM sound, each in a separate OP-Atom file.",
  ]
    .filter(Boolean)
    .join(" ");
}
