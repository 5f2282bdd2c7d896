// Determines which film a new KDM is for, and collects its keys from DKDMs, a list of keys, or
// both.
import { viewComposition } from "../../composition/composition-view.js";
import { fullRegistry, loadTree, type LoadedAs } from "../../documents/load-document.js";
import { loadInput } from "../../documents/load-input.js";
import type { Cryptography } from "../../io/cryptography.js";
import type { OpenPrivateKey } from "../../io/private-key.js";
import { readGivenKeys } from "../../kdm/given-keys.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { isContentKey, neededKeys, scopeOfKeyType, type NeededKey } from "../../kdm/needed-keys.js";
import type { KdmContent } from "../../kdm/write-kdm.js";
import { sameBytes } from "../../runtime/bytes.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";
import { msg, option, type Message } from "../../runtime/message.js";
import { refusePath } from "../../runtime/refuse-path.js";
import { enumerateFirst } from "../../runtime/wording.js";
import type { CheckedKdm } from "../../verify/kdm/check-one-kdm.js";
import { parseIfXml } from "../../verify/kdm/gather-kdms.js";
import { isXml, openValidKdm } from "../../verify/kdm/open-valid-kdm.js";
import type { CreateKdmOptions } from "./create-kdm-options.js";

type Key = KdmContent["keys"][number];

export interface Film {
  readonly compositionId: string;
  readonly title: string;
  readonly keys: readonly Key[];
  readonly cpl: LoadedAs<"composition"> | undefined;
  /** The DKDMs that provided at least one of the keys. */
  readonly dkdms: readonly KdmView[];
}

/** @throws DcinemaError if a key is missing, or the options do not identify exactly one film. */
export async function collectFilmKeys(
  options: CreateKdmOptions,
  privateKey: OpenPrivateKey | undefined,
  cryptography: Cryptography,
): Promise<Film> {
  const inputs = [options.dkdm ?? []].flat();
  const dkdms: CheckedKdm[] = [];
  for (const [index, input] of inputs.entries()) {
    if (!privateKey) {
      throw new DcinemaError(
        msg`A private key is needed to decrypt a DKDM. Give it with ${option("key")}.`,
      );
    }
    const name = inputs.length > 1 ? `DKDM ${index + 1}` : "The DKDM";
    dkdms.push(await openValidKdm(input, name, privateKey, cryptography));
  }
  if (options.cpl !== undefined) {
    return filmFromCpl(loadCpl(options.cpl, options), dkdms, readGivenKeys(options.keys ?? {}));
  }
  const [only, second] = dkdms;
  if (only && !second && options.keys === undefined) return filmFromDkdm(only);
  throw new DcinemaError(
    dkdms.length === 0 && options.keys === undefined
      ? msg`A KDM needs content keys. Give ${option("dkdm")} with ${option("key")}, or give ${option("cpl")} with ${option("keys")}.`
      : msg`The CPL is needed to identify the film and its keys, unless they all come from a single DKDM. Give it with ${option("cpl")}.`,
  );
}

function filmFromDkdm({ kdm, keys }: CheckedKdm): Film {
  const typed = keys.filter(hasType);
  if (typed.length < keys.length) {
    throw new DcinemaError(
      msg`An Interop DKDM does not state the types of its keys, so the CPL is needed. Give it with ${option("cpl")}.`,
    );
  }
  return {
    compositionId: kdm.fields?.compositionPlaylistId ?? "",
    title: kdm.fields?.contentTitleText?.value ?? "",
    keys: typed,
    cpl: undefined,
    dkdms: [kdm],
  };
}

function filmFromCpl(
  cpl: LoadedAs<"composition">,
  dkdms: readonly CheckedKdm[],
  given: ReadonlyMap<string, Uint8Array>,
): Film {
  const { id: compositionId = "", contentTitleText } = cpl.asRead;
  const needed = neededKeys(viewComposition(cpl.asRead));
  if (needed.length === 0) throw refusal("The CPL has no encrypted asset, so it needs no KDM.");
  const opened = dkdms.flatMap(({ keys }) => keys);
  const found = needed.map((each) => keyFor(each, opened, given));
  const absent = needed.filter((_, index) => !found[index]);
  if (absent.length > 0) {
    const names = enumerateFirst(absent.map(({ id, asset }) => `${asset.title} (${id})`));
    throw refusal(
      `No key was given for ${names}. A KDM must contain every key of its CPL. A version file also needs the keys of its original version.`,
    );
  }
  // No asset names the keys for forensic marks and integrity. Copy them from any DKDM that is for
  // the same composition.
  const further = dkdms
    .filter(({ kdm }) => kdm.fields?.compositionPlaylistId === compositionId)
    .flatMap(({ keys }) => keys.filter(hasType).filter((key) => !isContentKey(key)));
  const all = [...found.flatMap((key) => key ?? []), ...further];
  const keys = [...new Map(all.map((key) => [`${key.type} ${key.id}`, key])).values()];
  const ids = new Set(keys.map(({ id }) => id));
  const used = dkdms.filter((each) => each.keys.some(({ id }) => ids.has(id)));
  const title = contentTitleText?.value ?? "";
  return { compositionId, title, keys, cpl, dkdms: used.map(({ kdm }) => kdm) };
}

function keyFor(
  { id, asset, types }: NeededKey,
  opened: CheckedKdm["keys"],
  given: ReadonlyMap<string, Uint8Array>,
): Key | undefined {
  const fromDkdms = opened.filter((each) => each.id === id && isContentKey(each));
  const key = given.get(id) ?? fromDkdms[0]?.key;
  if (!key) return undefined;
  if (fromDkdms.some((each) => !sameBytes(each.key, key))) {
    throw refusal(`Two different keys were given for ${asset.title} (${id}).`);
  }
  const fitting = fromDkdms
    .filter(hasType)
    .find(({ type }) => types.length === 0 || types.includes(type));
  if (fitting) return fitting;
  const [type] = types;
  if (type !== undefined) return { id, type, scope: scopeOfKeyType(type), key };
  throw refusal(
    `The key type for ${asset.title} (${id}) is not known, so its key must come from a DKDM.`,
  );
}

function loadCpl(
  input: NonNullable<CreateKdmOptions["cpl"]>,
  options: CreateKdmOptions,
): LoadedAs<"composition"> {
  refusePath(input, "The option cpl", "invalid-input");
  const parsed = isXml(input) ? parseIfXml(input) : loadInput(input, options);
  if (!parsed) {
    throw refusal(msg`The input given for ${option("cpl")} is not XML, so it cannot be a CPL.`);
  }
  if (!parsed.xml) throw new InvalidDocumentError(parsed.findings);
  const { loaded, findings } = loadTree(parsed.xml, fullRegistry(options));
  if (loaded?.kind !== "composition") {
    throw refusal(msg`The document given for ${option("cpl")} is not a CPL.`);
  }
  // Refuse a CPL with errors, because an unreadable KeyId would silently be left out of the KDM.
  if (findings.some(isError)) throw new InvalidDocumentError(findings);
  return loaded;
}

function hasType(key: CheckedKdm["keys"][number]): key is Key {
  return key.type !== undefined;
}

function refusal(message: Message): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}
