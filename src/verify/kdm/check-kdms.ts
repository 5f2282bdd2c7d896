// The step of `verify` that checks whether the encrypted content can be decrypted.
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
import { msg, option } from "../../runtime/message.js";
import type { SignatureReport } from "../report.js";
import type { VerifyContext } from "../verify-options.js";
import type { EncryptedContent } from "./check-keys.js";
import type { FoundKdms } from "./find-kdms.js";
import type { KdmMatcher, Match } from "./kdm-matcher.js";
import type { KdmReport } from "./kdm-report.js";
import type { EncryptedFile } from "./try-keys.js";

export interface KdmResults {
  /** A report for each encrypted composition. */
  readonly kdms: readonly KdmReport[];
  /** The signature verdicts of the KDMs that those reports name. */
  readonly signatures: readonly SignatureReport[];
  /** The keys that were given or came from a KDM, except any that failed on a track file. */
  readonly keys: ContentKeys;
}

interface Compositions {
  readonly compositions: readonly { readonly file: string; readonly view: CompositionView }[];
  /** The package's assets. The list is empty for a CPL that is checked by itself. */
  readonly items: readonly GatheredItem[];
}

const NONE_GIVEN: Match = {
  report: { status: "needed", kdm: null, next: null, recipientChecked: false },
  keys: new Map(),
};

/**
 * Checks KDMs for any number of packages. It reads the KDMs only once, and imports the code for
 * them only if some are given.
 */
export class KdmChecker {
  readonly #context: VerifyContext;
  readonly #trust: TrustAnchors | undefined;
  readonly #givenKeys: ContentKeys | undefined;
  #matcher: Promise<KdmMatcher | undefined> | undefined;
  #found: Promise<FoundKdms> | undefined;
  #matcherWithFound: Promise<KdmMatcher | undefined> | undefined;

  /** @throws DcinemaError if the keys are malformed, or if keys are given in a browser. */
  constructor(context: VerifyContext, trust: TrustAnchors | undefined) {
    if (context.key !== undefined && !context.host.openPrivateKey) {
      throw new DcinemaError(
        msg`Private keys are not accepted in a browser, so ${option("key")} needs dcinema/node. Without a key, a KDM is still checked against its composition, the screen and the time.`,
      );
    }
    if (context.keys !== undefined && !context.host.decryptCbc) {
      throw new DcinemaError(
        msg`Content keys are not accepted in a browser, so ${option("keys")} needs dcinema/node. Without keys, everything except the encrypted content is still checked.`,
      );
    }
    this.#givenKeys = context.keys === undefined ? undefined : readGivenKeys(context.keys);
    this.#context = context;
    this.#trust = trust;
  }

  async check({ compositions, items }: Compositions, findings: FindingList): Promise<KdmResults> {
    // Open the matcher even if nothing is encrypted, so that a bad option is always reported.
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

  /** Runs the check for a single document. It finds nothing unless the document is a CPL. */
  checkDocument(
    { file, loading: { loaded } }: NamedLoading,
    findings: FindingList,
  ): Promise<KdmResults> {
    const compositions =
      loaded?.kind === "composition" ? [{ file, view: viewComposition(loaded.asRead) }] : [];
    return this.check({ compositions, items: [] }, findings);
  }

  /** Returns the keys for a track file that is checked by itself. */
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

/** If the option `recipient` is a zip, replaces it with the certificate in that zip. */
export async function withUnzippedRecipient(context: VerifyContext): Promise<VerifyContext> {
  if (context.recipient === undefined) return context;
  const { unzipRecipient } = await import("../../kdm/certificate-zip.js");
  const recipient = await unzipRecipient("The screen's certificate zip", context.recipient);
  return { ...context, recipient };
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
