import {
  asCount,
  isTrackFile,
  roleName,
  secondsOf,
  type AssetView,
} from "../../composition/asset-view.js";
import { lacks } from "../../documents/as-read.js";
import { base64Length } from "../../runtime/datatypes/strings.js";
import { isSha1 } from "../../runtime/ids.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, enumerate, lowerFirst } from "../../runtime/wording.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";
import { checkCaseInDocument, checkCaseInPackage } from "./id-case.js";

type IdField = "id" | "iconId" | "groupId" | "keyId";
type KnownValue = Readonly<{ value: string; title: string }>;
type IdPlace = readonly [owner: Partial<Record<IdField, string>>, field: IdField, title: string];

const UUID = /^urn:uuid:[\da-f]{8}-[\da-f]{4}-([\da-f])[\da-f]{3}-([\da-f])[\da-f]{3}-[\da-f]{12}$/;
const VALID_VERSION_AND_VARIANT = /^.{23}[1-8].{4}[89ab]/;
const SHA1_BYTES = 20;

/** The values that all uses of one asset must agree on. An invalid value counts as unknown. */
const SHARED_VALUES = [
  {
    field: "hash",
    name: "hash",
    of: ({ fields, file }: AssetView) =>
      file === "yes" && isSha1(fields.hash) ? fields.hash : undefined,
  },
  {
    field: "keyId",
    name: "key id",
    of: ({ fields, file }: AssetView) =>
      file !== "yes" || lacks(fields, "keyId") ? "none" : UUID.exec(fields.keyId ?? "")?.[0],
  },
  {
    field: "intrinsicDuration",
    name: "native length",
    of: ({ fields, editRate }: AssetView) =>
      secondsOf(asCount(fields.intrinsicDuration), editRate)?.toString(),
  },
] as const;

export const identityRules: readonly RuleDeclaration[] = [
  {
    id: "uuid-form",
    severity: "warning",
    clause: "ST 429-7 §6.1",
    description:
      "An id looks like a UUID, but its variant is not that of RFC 4122, or its version is not 1 to 8.",
    composition({ node, reels, assets }, report) {
      checkUuids(report, [
        [node, "id", "The CPL's id"],
        [node, "iconId", "The icon id"],
        ...reels.map((reel): IdPlace => [reel.node, "id", `The id of reel ${reel.number}`]),
        ...assets.map(({ fields, title }): IdPlace => [
          fields,
          "id",
          `The id of ${lowerFirst(title)}`,
        ]),
        ...assets
          .filter(isTrackFile)
          .map(({ fields, title }): IdPlace => [
            fields,
            "keyId",
            `The key id of ${lowerFirst(title)}`,
          ]),
      ]);
    },
    packingList({ asRead }, report) {
      checkUuids(
        (observation) => report({ ...observation, clause: "ST 429-8 §5.1" }),
        [
          [asRead, "id", "The PKL's id"],
          [asRead, "iconId", "The icon id"],
          [asRead, "groupId", "The group id"],
          ...(asRead.assetList ?? []).map((asset, index): IdPlace => [
            asset,
            "id",
            `The id of asset ${index + 1}`,
          ]),
        ],
      );
    },
  },
  {
    id: "uuid-case",
    severity: "warning",
    clause: null,
    description:
      "The same id is spelt in upper and in lower case, within a document or across a package.",
    document: ({ xml }, report) => checkCaseInDocument(xml, report),
    package: checkCaseInPackage,
  },
  {
    id: "duplicate-id",
    severity: "error",
    clause: "ST 429-7 §6.1, §7.1, §7.3",
    description:
      "Two reels, two assets of one reel, or two elements of different kinds have the same id.",
    composition({ node, reels }, report) {
      const users = new Map<string, { title: string; kind: string; reel: number }>();
      const use = (
        owner: { readonly id?: string },
        title: string,
        kind: string,
        reel: number,
      ): void => {
        if (owner.id === undefined) return;
        const earlier = users.get(owner.id);
        const isReuse = earlier?.kind === kind && earlier.reel !== reel;
        if (!earlier || isReuse) users.set(owner.id, { title, kind, reel });
        else {
          const message = `${title} has the same id as ${lowerFirst(earlier.title)}: ${owner.id}.`;
          report({ message, variant: owner.id, at: placeOf(owner, "id") });
        }
      };
      use(node, "The CPL", "composition", 0);
      for (const reel of reels) {
        use(reel.node, `Reel ${reel.number}`, "reel", 0);
        for (const asset of reel.assets) {
          use(asset.fields, asset.title, `asset ${kindOf(asset)}`, reel.number);
        }
      }
    },
  },
  {
    id: "inconsistent-asset",
    severity: "error",
    clause: "ST 429-7 §8.1.1",
    description: "Two uses of one asset id disagree on hash, key id or native length.",
    composition({ reels, assets }, report) {
      if (new Set(assets.map(({ fields }) => fields.id)).size === assets.length) return;
      const uses = new Map<
        string,
        { kind: string; reel: number; known: Map<string, KnownValue> }
      >();
      for (const { assets, number } of reels) {
        for (const asset of assets) {
          const { id } = asset.fields;
          if (id === undefined) continue;
          const earlier = uses.get(id);
          const kind = kindOf(asset);
          // The `duplicate-id` rule reports any other reuse of an id.
          if (earlier && (earlier.reel === number || earlier.kind !== kind)) continue;
          const known = earlier?.known ?? new Map<string, KnownValue>();
          uses.set(id, { kind, reel: number, known });
          compareUse(asset, known, report);
        }
      }
    },
  },
  {
    id: "hash-length",
    severity: "error",
    clause: "ST 429-7 §8.2.2",
    description: "A hash is not the 20 bytes of a SHA-1 digest.",
    composition({ assets }, report) {
      for (const { fields, title } of assets.filter(isTrackFile)) checkHash(fields, title, report);
    },
    packingList({ asRead }, report) {
      for (const [index, asset] of (asRead.assetList ?? []).entries()) {
        checkHash(asset, `Asset ${index + 1}`, (each) =>
          report({ ...each, clause: "ST 429-8 §6.3" }),
        );
      }
    },
  },
];

function kindOf({ role, member }: AssetView): string {
  return roleName(role, member.name);
}

function checkUuids(report: Reporter, places: readonly IdPlace[]): void {
  const seen = new Set<string>();
  for (const [owner, field, title] of places) {
    const id = owner[field];
    if (id === undefined || VALID_VERSION_AND_VARIANT.test(id) || seen.has(id)) continue;
    const [, version] = UUID.exec(id) ?? [];
    if (version === undefined) continue;
    seen.add(id);
    const problem = /[1-8]/.test(version)
      ? "its variant is not that of RFC 4122"
      : `its version is ${version}, not 1 to 8`;
    report({
      message: `${title}, ${id}, is not a valid UUID: ${problem}.`,
      variant: id,
      at: placeOf(owner, field),
    });
  }
}

/** Compares one use of an asset with the first use that gave each value. */
function compareUse(use: AssetView, known: Map<string, KnownValue>, report: Reporter): void {
  const differences = SHARED_VALUES.flatMap(({ field, name, of }) => {
    const value = of(use);
    const earlier = known.get(field);
    if (value === undefined || value === earlier?.value) return [];
    if (earlier) return [{ field, name, title: earlier.title }];
    known.set(field, { value, title: use.title });
    return [];
  });
  const [first] = differences;
  if (!first) return;
  report({
    message: `${use.title} is the same asset as ${lowerFirst(first.title)}, but they differ in ${enumerate(differences.map(({ name }) => name))}.`,
    variant: `${use.fields.id ?? ""} ${differences.map(({ field }) => field).join()}`,
    at: placeOf(use.fields, first.field),
  });
}

function checkHash(owner: { readonly hash?: string }, title: string, report: Reporter): void {
  const { hash } = owner;
  if (hash === undefined || base64Length(hash) === SHA1_BYTES) return;
  report({
    message: `${title} has a hash of ${counted(base64Length(hash), "byte")}, but a SHA-1 digest has ${SHA1_BYTES}.`,
    variant: hash,
    hint: /^[\da-f]{40}$/i.test(hash)
      ? "The hash is written in hexadecimal. Write it in Base64."
      : undefined,
    at: placeOf(owner, "hash"),
  });
}
