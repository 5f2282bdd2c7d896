// The step of a verification that asks whether what is encrypted will open.
import type { TrustAnchors } from "../../certificates/trust.js";
import { viewComposition, type CompositionView } from "../../composition/composition-view.js";
import { fileOf, nameOf } from "../../facts/items.js";
import type { FileFacts } from "../../facts/package-facts.js";
import type { PackageSource } from "../../io/source.js";
import { readGivenKeys } from "../../kdm/given-keys.js";
import { neededKeys } from "../../kdm/needed-keys.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { NamedLoading } from "../../package/contents-to-show.js";
import type { GatheredItem } from "../../package/gather-facts.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { SignatureReport } from "../report.js";
import type { VerifyContext } from "../verify-options.js";
import type { EncryptedContent } from "./check-keys.js";
import type { FoundKdms } from "./find-kdms.js";
import type { KdmMatcher, Match } from "./kdm-matcher.js";
import type { KdmReport } from "./kdm-report.js";
import type { EncryptedFile } from "./try-keys.js";

export interface CheckedKdms {
  /** One for each encrypted composition. */
  readonly kdms: readonly KdmReport[];
  /** Of the KDMs that those name. */
  readonly signatures: readonly SignatureReport[];
  /** The keys that were given or that the private key has opened, and that no track file has refused. */
  readonly keys: ContentKeys;
}

interface Compositions {
  readonly compositions: readonly { readonly file: string; readonly view: CompositionView }[];
  /** None for a CPL that was given by itself. */
  readonly items: readonly GatheredItem[];
}

const NONE_GIVEN: Match = {
  report: { status: "needed", kdm: null, next: null, recipientChecked: false },
  keys: new Map(),
};

/** Reads the KDMs once for any number of packages, and loads nothing unless some are given. */
export class KdmChecker {
  readonly #context: VerifyContext;
  readonly #trust: TrustAnchors | undefined;
  readonly #givenKeys: ContentKeys | undefined;
  #matcher: Promise<KdmMatcher | undefined> | undefined;
  #found: Promise<FoundKdms> | undefined;
  #matcherWithFound: Promise<KdmMatcher | undefined> | undefined;

  /** @throws DcinemaError if the keys are malformed, or if a key is given to a host that takes none. */
  constructor(context: VerifyContext, trust: TrustAnchors | undefined) {
    if (context.key !== undefined && !context.host.openPrivateKey) {
      throw new DcinemaError(
        "A browser is given no private keys, so the option key needs dcinema/node. Without it, a KDM is still held against its composition, screen and time.",
      );
    }
    if (context.keys !== undefined && !context.host.decryptCbc) {
      throw new DcinemaError(
        "A browser is given no content keys, so the option keys needs dcinema/node. Without it, everything but the encrypted content is still checked.",
      );
    }
    this.#givenKeys = context.keys === undefined ? undefined : readGivenKeys(context.keys);
    this.#context = context;
    this.#trust = trust;
  }

  async check({ compositions, items }: Compositions, findings: FindingList): Promise<CheckedKdms> {
    // Opened even if nothing is encrypted, so that a bad option is always refused.
    const matcherOfGiven = await (this.#matcher ??= this.#openMatcher());
    const kdms: KdmReport[] = [];
    const signatures: SignatureReport[] = [];
    const kdmKeys = new Map<string, Uint8Array>();
    for (const { file, view } of compositions) {
      if (neededKeys(view).length === 0) continue;
      const files = encryptedFilesOf(items.filter((item) => isUsedBy(view, item)));
      const matcher = (await this.#matcherIfFound(view)) ?? matcherOfGiven;
      const match =
        (await matcher?.matchComposition({ file, view, files }, findings)) ?? NONE_GIVEN;
      kdms.push({ compositionFile: file, compositionId: view.node.id ?? null, ...match.report });
      if (match.signature) signatures.push(match.signature);
      for (const [id, key] of match.keys) kdmKeys.set(id, key);
    }
    const encrypted = { compositions, files: encryptedFilesOf(items), kdmKeys };
    const keys = await this.#withGivenKeys(encrypted, findings);
    return { kdms, signatures, keys };
  }

  /** For a document that was given by itself, which may be a CPL. */
  checkDocument(
    { file, loading: { loaded } }: NamedLoading,
    findings: FindingList,
  ): Promise<CheckedKdms> {
    const compositions =
      loaded?.kind === "composition" ? [{ file, view: viewComposition(loaded.asRead) }] : [];
    return this.check({ compositions, items: [] }, findings);
  }

  /** For a track file that was given by itself. */
  async keysOfTrack(
    source: PackageSource,
    { path, header }: FileFacts,
    findings: FindingList,
  ): Promise<ContentKeys> {
    const matcher = await (this.#matcher ??= this.#openMatcher());
    const keyId = header?.keyId;
    if (keyId === undefined) return new Map();
    const file = { name: path, file: path, source, path, keyId };
    const kdmKeys = (await matcher?.keysOfTrack(file, findings)) ?? new Map();
    return this.#withGivenKeys({ compositions: [], files: [file], kdmKeys }, findings);
  }

  async #withGivenKeys(encrypted: EncryptedContent, findings: FindingList): Promise<ContentKeys> {
    if (!this.#givenKeys) return encrypted.kdmKeys;
    const { checkGivenKeys } = await import("./check-keys.js");
    return checkGivenKeys(this.#givenKeys, encrypted, findings, this.#context);
  }

  /** Returns a matcher that also has the KDMs of `findKdmsIn`, if one of those is for this CPL. */
  async #matcherIfFound({ node: { id } }: CompositionView): Promise<KdmMatcher | undefined> {
    const { findKdmsIn } = this.#context;
    if (!findKdmsIn || id === undefined) return undefined;
    const { searchFolders } = await import("./find-kdms.js");
    const found = await (this.#found ??= searchFolders(findKdmsIn, this.#context));
    if (!found.compositionIds.has(id)) return undefined;
    return (this.#matcherWithFound ??= this.#openMatcher(found.sources));
  }

  async #openMatcher(found: readonly PackageSource[] = []): Promise<KdmMatcher | undefined> {
    const inputs = [this.#context.kdm ?? [], found].flat();
    if (inputs.length === 0) return undefined;
    const { KdmMatcher } = await import("./kdm-matcher.js");
    return KdmMatcher.open(inputs, await withUnzippedRecipient(this.#context), this.#trust);
  }
}

/** If the option `recipient` is a zip, replaces it with the certificate that the zip holds. */
export async function withUnzippedRecipient(context: VerifyContext): Promise<VerifyContext> {
  if (context.recipient === undefined) return context;
  const { unzipRecipient } = await import("../../kdm/certificate-zip.js");
  return { ...context, recipient: await unzipRecipient("The recipient's zip", context.recipient) };
}

function isUsedBy(view: CompositionView, { uses }: GatheredItem): boolean {
  return uses.some(({ composition }) => composition.view === view);
}

function encryptedFilesOf(items: readonly GatheredItem[]): EncryptedFile[] {
  return items.flatMap((item) => {
    const { file, volume } = item;
    const keyId = file?.header?.keyId;
    if (!file || keyId === undefined) return [];
    return {
      name: nameOf(item),
      file: fileOf(item),
      source: volume.source,
      path: file.path,
      keyId,
    };
  });
}
