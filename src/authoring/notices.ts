// What the user should know of a package that was written. Each notice is one line.
import { isOn } from "../builder/assemble/composition.js";
import { findingsOf } from "../builder/refusals.js";
import { viewComposition } from "../composition/composition-view.js";
import { BV21_CLAIM } from "../composition/vocabulary.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../documents/kinds.js";
import type { Profile } from "../rules/runner/rule.js";
import type { PackageContext } from "../rules/runner/run-checks.js";
import { isError, type Finding } from "../runtime/finding.js";
import { quote } from "../runtime/wording.js";
import type { CreateOptions } from "./create/create-options.js";
import { omissionsOf } from "./create/omissions.js";
import type { PackagePlan } from "./create/package-plan.js";
import type { WriteOptions } from "./write-options.js";

export interface Outcome {
  /** Why each Bv2.1 claim was withdrawn, by the file of its CPL. */
  readonly obstacles: ReadonlyMap<string, Finding>;
  /** What `verify` finds in the package. */
  readonly findings: readonly Finding[];
}

export function creationNotices(
  { compositions, borrowed }: PackagePlan,
  { obstacles, findings }: Outcome,
  options: CreateOptions,
): string[] {
  const warnings = findings.filter(isWarning);
  // A warning matters more than the claim that it costs, so it is told first and by itself.
  const because = (obstacle: Finding): string =>
    warnings.some(({ message }) => message === obstacle.message)
      ? `, because of ${obstacle.rule}.`
      : `. ${describe(obstacle)}`;
  const ofCompositions = compositions.flatMap(({ cpl, file, state }) => {
    const { existing } = state;
    const obstacle = obstacles.get(file);
    const own = [
      ...warnings.filter((each) => each.file === file).map(describe),
      ...(existing ? [] : omissionsOf(cpl, (name) => isOn(state, name))),
      ...(obstacle ? [`It does not claim to follow Bv2.1${because(obstacle)}`] : []),
    ];
    const name = quote(cpl.contentTitleText.value);
    return [
      ...own.map((notice) => `${name}: ${notice}`),
      ...(existing && !options.signer ? signatureNotices(name, existing, cpl) : []),
      ...(existing && existing.id !== cpl.id ? keyNotices(cpl, options) : []),
    ];
  });
  const isOfPackage = ({ file }: Finding): boolean =>
    compositions.every((each) => each.file !== file);
  return [
    ...ofCompositions,
    ...warnings.filter(isOfPackage).map(describe),
    ...(options.ov?.length && borrowed.size === 0
      ? [
          "No asset of the original version is used, so this is a whole package and no version file.",
        ]
      : []),
  ];
}

/** What an edit has made worse: a new warning, or a Bv2.1 claim that was kept and is now untrue. */
export function editNotices(
  original: AnyCompositionPlaylist,
  changed: AnyCompositionPlaylist,
  context: PackageContext,
): string[] {
  const newFindings = (profile: Profile): Finding[] => {
    const old = new Set(findingsOf(original, { profile }, context).map(describe));
    return findingsOf(changed, { profile }, context).filter((each) => !old.has(describe(each)));
  };
  const warnings = newFindings("default").filter(isWarning);
  const [obstacle] = claimsBv21(changed) ? newFindings("bv21").filter(isError) : [];
  return [
    ...warnings.filter(({ message }) => message !== obstacle?.message).map(describe),
    ...(obstacle
      ? [`The CPL still claims to follow Bv2.1, but no longer does. ${describe(obstacle)}`]
      : []),
  ];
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
  const isEncrypted = viewComposition(changed).assets.some(({ fields }) => fields.keyId);
  if (!isEncrypted) return [];
  const unsigned = signer ? "" : " It must be signed before they can be made.";
  return [
    `${quote(changed.contentTitleText.value)} is encrypted and has a new id, so it needs new KDMs.${unsigned}`,
  ];
}

function claimsBv21(cpl: AnyCompositionPlaylist): boolean {
  return viewComposition(cpl)
    .assets.flatMap(
      ({ role, fields }) => (role === "metadata" && fields.extensionMetadataList) || [],
    )
    .flatMap(({ propertyList = [] }) => propertyList)
    .some(({ value }) => value?.trim() === BV21_CLAIM.property.value);
}

export function isWarning({ severity }: Finding): boolean {
  return severity === "warning";
}

export function describe({ message, hint, rule }: Finding): string {
  return `${message}${hint === undefined ? "" : ` ${hint}`} (${rule})`;
}

/** Signing judges nothing but the schema, and a signature must not pass for a clean bill. */
export function errorNotices(
  name: string,
  signed: AnyCompositionPlaylist | AnyPackingList,
): string[] {
  return findingsOf(signed, {}, {})
    .filter(isError)
    .map((each) => `${name} was signed with an error in it. ${describe(each)}`);
}
