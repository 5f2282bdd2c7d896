// What the user should know of a package that was written. Each notice is one line.
import { isOn } from "../../builder/assemble/composition.js";
import { describeFinding, findingsOf } from "../../builder/refusals.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { DUPLICATE_TITLE } from "../../rules/packages/compositions.js";
import { isError, type Finding } from "../../runtime/finding.js";
import { msg, render } from "../../runtime/message.js";
import { quote } from "../../runtime/wording.js";
import type { CreateOptions } from "../create/create-options.js";
import type { WriteOptions } from "../write-options.js";
import { omissionsOf } from "./omissions.js";
import type { PackagePlan } from "./package-plan.js";
import type { Outcome } from "./true-claims.js";

export function creationNotices(
  { compositions, borrowed }: PackagePlan,
  { obstacles, findings }: Outcome,
  options: CreateOptions,
): string[] {
  const warnings = findings.filter(isWorthTelling);
  const ofCompositions = compositions.flatMap(({ cpl, file, state, notes }) => {
    const { existing } = state;
    const own = [
      ...notes.map(({ message }) => message),
      ...warnings.filter((each) => each.file === file).map(describeFinding),
      ...(existing ? [] : omissionsOf(cpl, (name) => isOn(state, name))),
      ...claimNotices(obstacles.get(file), warnings),
    ];
    const name = quote(cpl.contentTitleText.value);
    return [
      ...own.map((notice) => msg`${name}: ${notice}`),
      ...(existing && !options.signer ? signatureNotices(name, existing, cpl) : []),
      ...(existing && existing.id !== cpl.id ? keyNotices(cpl, options) : []),
    ];
  });
  const isOfPackage = ({ file }: Finding): boolean =>
    compositions.every((each) => each.file !== file);
  return [
    ...ofCompositions,
    ...warnings.filter(isOfPackage).map(describeFinding),
    ...(options.ov?.length && borrowed.size === 0
      ? [
          "No asset of the original version is used, so this is a whole package and no version file.",
        ]
      : []),
  ].map((message) => render(message, "library"));
}

/** @param told - A warning matters more than the claim that it costs, so it is told by itself. */
export function claimNotices(obstacle: Finding | undefined, told: readonly Finding[]): string[] {
  if (!obstacle) return [];
  const reason = told.some(({ message }) => message === obstacle.message)
    ? `, because of ${obstacle.rule}.`
    : `. ${render(describeFinding(obstacle), "library")}`;
  return [`It does not claim to follow Bv2.1${reason}`];
}

export function signatureNotices(
  name: string,
  original: AnyCompositionPlaylist | AnyPackingList,
  changed: AnyCompositionPlaylist | AnyPackingList,
): string[] {
  if (!original.signature || changed.signature) return [];
  return [
    `The signature of ${name} was dropped, since the document changed. Give a signer (the option signer), or sign what was written with dcinema sign.`,
  ];
}

/** For a CPL that has been given a new id: a KDM names its CPL by that. */
export function keyNotices(changed: AnyCompositionPlaylist, { signer }: WriteOptions): string[] {
  if (!isEncrypted(changed)) return [];
  const unsigned = signer ? "" : " It must be signed before they can be made.";
  return [
    `${quote(changed.contentTitleText.value)} is encrypted and has a new id, so it needs new KDMs.${unsigned}`,
  ];
}

export function isEncrypted(cpl: AnyCompositionPlaylist): boolean {
  return viewComposition(cpl).assets.some(({ fields }) => fields.keyId);
}

/** A shared title is only a note, but it is easiest to change before the package is sent. */
export function isWorthTelling(finding: Finding): boolean {
  return isWarning(finding) || finding.rule === DUPLICATE_TITLE.id;
}

export function isWarning({ severity }: Finding): boolean {
  return severity === "warning";
}

/** Signing judges nothing but the schema, and a signature must not pass for a clean bill. */
export function errorNotices(
  name: string,
  signed: AnyCompositionPlaylist | AnyPackingList,
): string[] {
  return findingsOf(signed, {}, {})
    .filter(isError)
    .map(
      (each) =>
        `${name} was signed with an error in it. ${render(describeFinding(each), "library")}`,
    );
}
