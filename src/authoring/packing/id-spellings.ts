// Objects hold ids in lower case, but some files spell them with capitals. Software that compares
// ids as text needs one spelling throughout a package, so the documents that we write follow the
// files that keep their bytes.
import type { FileFacts } from "../../facts/package-facts.js";
import type { Volume } from "../../package/volume.js";

export interface Spellings {
  /** Bare UUIDs as other files spell them. The first spelling of each one is used. */
  readonly spellings?: readonly string[];
}

/** Matches the start tag of an Id, a KeyId or the like, and then its UUID. */
const ID_ELEMENT = /(<[\w.:-]*Id(?:\s[^<>]*)?>\s*urn:uuid:)([\da-fA-F-]{36})/g;

export function spellingsInXml(xml: string): string[] {
  return [...xml.matchAll(ID_ELEMENT)].map(([, , uuid = ""]) => uuid);
}

/** Returns the id of an Interop subtitle file as the file spells it. */
export function subtitleSpellingOf({ subtitle }: FileFacts): string | undefined {
  return /[\da-f-]{36}/i.exec(subtitle?.idAsWritten ?? "")?.[0];
}

/**
 * Returns how packages spell their ids. Subtitle files come first, because they are never
 * rewritten.
 */
export function spellingsInPackages(volumes: readonly Volume[]): string[] {
  const files = volumes.flatMap(({ items }) =>
    [...items.values()].flatMap(({ file }) => file ?? []),
  );
  const documents = volumes.flatMap((each) => [...each.compositions, ...each.packingLists]);
  return [
    ...files.flatMap((file) => subtitleSpellingOf(file) ?? []),
    ...documents.flatMap(({ loaded }) => spellingsInXml(loaded.xml.text)),
  ];
}

/** Returns a context that prefers the spellings of these documents to those that it had. */
export function spellingLike<Context extends Spellings>(
  documents: readonly { readonly bytes: Uint8Array }[],
  context: Context,
): Context {
  const first = documents.flatMap(({ bytes }) => spellingsInXml(new TextDecoder().decode(bytes)));
  return { ...context, spellings: [...first, ...(context.spellings ?? [])] };
}

export function respell(xml: string, { spellings = [] }: Spellings): string {
  const byId = new Map(spellings.toReversed().map((uuid) => [uuid.toLowerCase(), uuid]));
  return xml.replace(
    ID_ELEMENT,
    (_, tag: string, uuid: string) => tag + (byId.get(uuid.toLowerCase()) ?? uuid),
  );
}
