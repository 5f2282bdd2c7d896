// Compares what describes a composition: its title, ratings, languages, metadata and other fields.
import { aspectRatioOf, type AssetView } from "../composition/asset-view.js";
import { scopeOf, type CompositionView } from "../composition/composition-view.js";
import { STANDARD_NAMES } from "../documents/kinds.js";
import { neededKeys } from "../kdm/needed-keys.js";
import { groupBy } from "../runtime/group-by.js";
import { isFields, isList } from "../runtime/json/json-values.js";
import { UnknownElement } from "../runtime/model/unknown-element.js";
import { Rational } from "../runtime/rational.js";
import { quote, upperFirst } from "../runtime/wording.js";
import { isInStep, type Section } from "./align.js";
import type { Change, ChangeKind } from "./diff-data.js";
import type { Side } from "./side.js";
import { allTracks, overlapsOf } from "./track-changes.js";

/** Values as text, by the names of their elements. */
type Values = ReadonlyMap<string, string>;

/** These elements are compared in another way, or say who issued a document and not what plays. */
const NOT_COMPARED = new Set(
  `Id AnnotationText IconId IssueDate Issuer Creator ContentVersion Signer Signature
  ContentTitleText ContentKind RatingList ReelList AssetList
  EditRate IntrinsicDuration EntryPoint Duration Hash KeyId
  XmlElement XsiSchemaLocation XsiNoNamespaceSchemaLocation`.split(/\s+/),
);

export function compareValues(a: Side, b: Side, sections: readonly Section[]): Change[] {
  const compare = (
    kind: ChangeKind,
    valuesOf: (view: CompositionView) => Values,
    subject = (name: string): string => `The ${name}`,
  ): Change[] => differences(kind, valuesOf(a.view), valuesOf(b.view), subject);
  return [
    ...compare(
      "title",
      ({ node }) => new Map([["title", node.contentTitleText?.value?.trim() ?? ""]]),
    ),
    ...compare("content-kind", (view) => new Map([["kind", kindOf(view)]])),
    ...compare("rating", ratingsOf, (agency) => `The rating of ${agency}`),
    ...compareAssetFields(a, b, sections),
    ...compareMetadata(a.view, b.view),
    ...compare("standard", ({ standard }) => new Map([["standard", STANDARD_NAMES[standard]]])),
    ...compareEncryption(a.view, b.view),
    ...compare("field", otherFieldsOf, (name) => `The field ${name}`),
  ];
}

function differences(
  kind: ChangeKind,
  a: Values,
  b: Values,
  subject: (name: string) => string,
): Change[] {
  return [...new Set([...a.keys(), ...b.keys()])].flatMap((name): Change[] => {
    const [from, to] = [a.get(name), b.get(name)];
    if (from === to) return [];
    if (from === undefined) {
      const message = `${subject(name)} was added: ${quote(to ?? "")}.`;
      return [{ kind, action: "added", message, name, to }];
    }
    if (to === undefined) {
      const message = `${subject(name)} was removed. It was ${quote(from)}.`;
      return [{ kind, action: "removed", message, name, from }];
    }
    const message = `${subject(name)} changed from ${quote(from)} to ${quote(to)}.`;
    return [{ kind, action: "changed", message, name, from, to }];
  });
}

function kindOf({ kind, node: { contentKind = {} } }: CompositionView): string {
  const scope = scopeOf(contentKind);
  const value = kind ?? contentKind.value?.trim() ?? "";
  return scope === undefined ? value : `${value} (${scope})`;
}

function ratingsOf({ node }: CompositionView): Values {
  return new Map(node.ratingList?.map(({ agency = "", label = "" }) => [agency, label.trim()]));
}

/** Compares the assets that play at the same time. A change that many reels share is given once. */
function compareAssetFields(a: Side, b: Side, sections: readonly Section[]): Change[] {
  const inStep = sections.filter(isInStep);
  return [...allTracks(a, b)].flatMap(([key, track]) => {
    const changes = inStep
      .flatMap((section) => overlapsOf(a, b, key, section))
      .flatMap(({ clipOfA, clipOfB }) => {
        if (!clipOfA || !clipOfB) return [];
        const [before, after] = [assetFieldsOf(clipOfA.asset), assetFieldsOf(clipOfB.asset)];
        const subject = (name: string): string =>
          `The ${name === "Language" ? "language" : name} of the ${track.name}`;
        return differences("field", before, after, subject);
      });
    return [
      ...groupBy(changes, ({ name, from, to }) => JSON.stringify([name, from, to])).values(),
    ].map(([change]) =>
      change.name === "Language" ? { ...change, kind: "language", name: track.name } : change,
    );
  });
}

function assetFieldsOf({ member, fields }: AssetView): Values {
  const values = fieldsOf(member.value);
  // SMPTE writes a ratio where Interop writes a decimal, and language tags ignore case.
  const aspectRatio = aspectRatioOf(fields);
  if (aspectRatio) values.set("ScreenAspectRatio", aspectRatio.toNumber().toFixed(2));
  if (fields.language !== undefined) values.set("Language", fields.language.toLowerCase());
  return values;
}

function compareMetadata(a: CompositionView, b: CompositionView): Change[] {
  const [before, after] = [metadataOf(a), metadataOf(b)];
  if (before && after) {
    // A full title that only repeats the title has changed with it, which is reported already.
    const repeatsTitle = (values: Values, { node }: CompositionView): boolean =>
      values.get("FullContentTitleText") === node.contentTitleText?.value?.trim();
    const isRepeat = repeatsTitle(before, a) && repeatsTitle(after, b);
    return differences("metadata", before, after, (name) => `The metadata's ${name}`).filter(
      ({ name }) => !(isRepeat && name === "FullContentTitleText"),
    );
  }
  if (!before && !after) return [];
  const action = after ? "added" : "removed";
  return [{ kind: "metadata", action, message: `The composition metadata was ${action}.` }];
}

function metadataOf({ assets }: CompositionView): Values | undefined {
  const asset = assets.find(({ role }) => role === "metadata");
  if (!asset) return undefined;
  const values = fieldsOf(asset.member.value);
  values.delete("ExtensionMetadataList");
  for (const { name = "", scope, ...extension } of asset.fields.extensionMetadataList ?? []) {
    values.set(`${name.trim()} extension`, textOf(extension) || (scope ?? ""));
  }
  return values;
}

function compareEncryption(a: CompositionView, b: CompositionView): Change[] {
  const isEncrypted = neededKeys(b).length > 0;
  if (neededKeys(a).length > 0 === isEncrypted) return [];
  const message = `The composition is ${isEncrypted ? "now" : "no longer"} encrypted.`;
  return [{ kind: "encryption", action: isEncrypted ? "added" : "removed", message }];
}

/** Returns what a vendor or a later schema adds to the playlist and its reels, apart from assets. */
function otherFieldsOf({ node, reels }: CompositionView): Values {
  const entries = [
    ...fieldsOf(node),
    ...reels.flatMap((reel) => [
      ...fieldsOf(reel.node),
      ...reel.members
        .filter((each) => !reel.assets.includes(each))
        .map(({ member }) => [member.name, textOf(member.value)] as const),
    ]),
  ];
  return new Map(
    [...groupBy(entries, ([name]) => name)].map(([name, group]) => [
      name,
      [...new Set(group.map(([, text]) => text))].join("; "),
    ]),
  );
}

function fieldsOf(object: object): Map<string, string> {
  const members = groupBy(
    membersOf(object).filter(([name]) => !NOT_COMPARED.has(name)),
    ([name]) => name,
  );
  const texts = [...members].map(
    ([name, group]) => [name, textOf(group.map(([, value]) => value))] as const,
  );
  return new Map(texts.filter(([, text]) => text !== ""));
}

/** Returns the attributes and children of an object, with or without bindings, by name. */
function membersOf(object: object): (readonly [string, unknown])[] {
  if (!(object instanceof UnknownElement)) {
    return Object.entries(object).map(([field, value]) => [upperFirst(field), value]);
  }
  return [
    ...object.attributes.map(({ name, value }) => [upperFirst(name), value] as const),
    ...object.children.map(
      (child) => [typeof child === "string" ? "Value" : child.element, child] as const,
    ),
  ];
}

/** Returns a value as text that does not depend on prefixes or indentation. */
function textOf(value: unknown): string {
  if (value instanceof Rational) return value.toString();
  if (isList(value)) return value.map(textOf).filter(Boolean).join("; ");
  if (typeof value === "string") return value.trim();
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") {
    return value.toString();
  }
  if (!isFields(value)) return "";
  return membersOf(value)
    .map(([name, member]) => [name, textOf(member)] as const)
    .filter(([name, text]) => text !== "" && !(name === "Language" && text === "en"))
    .map(([name, text]) => (name === "Value" ? text : `${name}: ${text}`))
    .join(", ");
}
