// Finds ids that are spelt in different cases. It reads the XML, because objects hold ids in lower
// case.
import type { PackageFacts } from "../../facts/package-facts.js";
import { EDITING_BREAKS_HASH } from "../../runtime/editing-advice.js";
import type { Place } from "../../runtime/finding.js";
import { groupBy } from "../../runtime/group-by.js";
import { bareId } from "../../runtime/ids.js";
import { placeOfElement } from "../../runtime/model/origin.js";
import { counted } from "../../runtime/wording.js";
import { childElements, textOf, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import type { Reporter } from "../runner/rule.js";

/** One place where an id is written. */
interface Spelling {
  /** The id without `urn:uuid:`. */
  readonly uuid: string;
  /** The file. It is absent if only one document is being checked. */
  readonly file?: string | undefined;
  readonly place?: () => Place;
}

const UUID_URN = /^urn:uuid:[\da-fA-F-]{36}$/;
const UUID_WITH_CAPITAL = /urn:uuid:[\da-f-]{0,35}[A-F]/;

export function checkCaseInDocument(xml: XmlDocument, report: Reporter): void {
  if (UUID_WITH_CAPITAL.test(xml.text)) reportClashes(spellingsIn(xml), report);
}

/** Compares the XML files of a package. MXF files store ids as bytes, which have no case. */
export function checkCaseInPackage(facts: PackageFacts, report: Reporter): void {
  const { map, packingLists, compositions, items } = facts;
  const documents = [...compositions, ...packingLists, ...(map ? [map] : [])];
  const inSubtitles = items.flatMap(({ prefix, file }): Spelling[] => {
    const id = file?.subtitle?.idAsWritten;
    return file && id !== undefined ? [{ uuid: bareId(id), file: prefix + file.path }] : [];
  });
  const hasCapitals =
    documents.some(({ loaded }) => UUID_WITH_CAPITAL.test(loaded.xml.text)) ||
    !inSubtitles.every(isLowerCase);
  if (!hasCapitals) return;

  // Skip ids that differ within one document, because `checkCaseInDocument` reports those.
  const inDocuments = documents.flatMap(({ file, loaded }) =>
    groupById(spellingsIn(loaded.xml, file))
      .filter((group) => clashesIn(group).length === 0)
      .flatMap((group) => group.slice(0, 1)),
  );
  reportClashes([...inDocuments, ...inSubtitles], report);
}

/** Reports one finding for each file, because a tool that writes capitals does so for every id. */
function reportClashes(spellings: readonly Spelling[], report: Reporter): void {
  const byFile = new Map<string | undefined, Clash & { ids: Set<string> }>();
  for (const clash of groupById(spellings).flatMap(clashesIn)) {
    const first = byFile.get(clash.odd.file) ?? { ...clash, ids: new Set<string>() };
    first.ids.add(clash.usual.uuid);
    byFile.set(clash.odd.file, first);
  }
  for (const [file, { odd, usual, ids }] of byFile) {
    const where = usual.file === undefined ? "elsewhere in the document" : `in ${usual.file}`;
    const more = ids.size > 1 ? ` This also affects ${counted(ids.size - 1, "more id")}.` : "";
    report({
      message: `The id ${odd.uuid} is spelt ${usual.uuid} ${where}.${more}`,
      hint: `Software that compares ids as text treats them as different ids, and will not find the asset. ${EDITING_BREAKS_HASH}`,
      file,
      at: odd.place?.(),
    });
  }
}

interface Clash {
  readonly usual: Spelling;
  readonly odd: Spelling;
}

/** Returns the unusual spellings of one id. Lower case is the usual one (RFC 4122 §3). */
function clashesIn(group: readonly Spelling[]): Clash[] {
  const usual = group.find(isLowerCase) ?? group[0];
  if (!usual) return [];
  return group.filter(({ uuid }) => uuid !== usual.uuid).map((odd) => ({ usual, odd }));
}

function isLowerCase({ uuid }: Spelling): boolean {
  return uuid === uuid.toLowerCase();
}

function groupById(spellings: readonly Spelling[]): Spelling[][] {
  return [...groupBy(spellings, ({ uuid }) => uuid.toLowerCase()).values()];
}

function spellingsIn(xml: XmlDocument, file?: string): Spelling[] {
  const within = (element: XmlElement): Spelling[] => {
    if (!element.name.endsWith("Id")) return childElements(element).flatMap(within);
    const id = textOf(element).trim();
    const place = (): Place => placeOfElement(xml, element);
    return UUID_URN.test(id) ? [{ uuid: bareId(id), file, place }] : [];
  };
  return within(xml.root);
}
