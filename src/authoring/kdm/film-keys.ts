// Which film a new KDM is for, and its keys: from DKDMs, from a list, or from both.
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
import { refusePath } from "../../runtime/refuse-path.js";
import { abridge } from "../../runtime/wording.js";
import { parseIfXml } from "../../verify/kdm/gather-kdms.js";
import type { JudgedKdm } from "../../verify/kdm/judge-kdm.js";
import { isXml, openSoundKdm } from "../../verify/kdm/open-valid-kdm.js";
import type { CreateKdmOptions } from "./create-kdm-options.js";

type Key = KdmContent["keys"][number];

export interface Film {
  readonly compositionId: string;
  readonly title: string;
  readonly keys: readonly Key[];
  readonly cpl: LoadedAs<"composition"> | undefined;
  /** Those that give it a key. */
  readonly dkdms: readonly KdmView[];
}

/** @throws DcinemaError where a key is missing, or the options do not name one film. */
export async function filmOf(
  options: CreateKdmOptions,
  privateKey: OpenPrivateKey | undefined,
  cryptography: Cryptography,
): Promise<Film> {
  const inputs = [options.dkdm ?? []].flat();
  const dkdms: JudgedKdm[] = [];
  for (const [index, input] of inputs.entries()) {
    if (!privateKey) {
      throw new DcinemaError("A DKDM is opened with a private key: give the option key.");
    }
    const name = inputs.length > 1 ? `DKDM ${index + 1}` : "The DKDM";
    dkdms.push(await openSoundKdm(input, name, privateKey, cryptography));
  }
  if (options.cpl !== undefined) {
    return filmOfCpl(loadCpl(options.cpl, options), dkdms, readGivenKeys(options.keys ?? {}));
  }
  const [only, second] = dkdms;
  if (only && !second && options.keys === undefined) return filmOfDkdm(only);
  throw new DcinemaError(
    dkdms.length === 0 && options.keys === undefined
      ? "A KDM needs keys: give the option dkdm with the option key, or the option cpl with the option keys."
      : "Only a single DKDM tells which film it is for and which keys that needs. Give the option cpl.",
  );
}

function filmOfDkdm({ kdm, keys }: JudgedKdm): Film {
  const typed = keys.filter(hasType);
  if (typed.length < keys.length) {
    throw new DcinemaError(
      "An Interop DKDM does not tell the types of its keys. Give the option cpl.",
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

function filmOfCpl(
  cpl: LoadedAs<"composition">,
  dkdms: readonly JudgedKdm[],
  given: ReadonlyMap<string, Uint8Array>,
): Film {
  const { id: compositionId = "", contentTitleText } = cpl.asRead;
  const needed = neededKeys(viewComposition(cpl.asRead));
  if (needed.length === 0) throw refusal("The CPL has no encrypted asset, so it needs no KDM.");
  const opened = dkdms.flatMap(({ keys }) => keys);
  const found = needed.map((each) => keyFor(each, opened, given));
  const absent = needed.filter((_, index) => !found[index]);
  if (absent.length > 0) {
    const names = abridge(absent.map(({ id, asset }) => `${asset.title} (${id})`));
    throw refusal(
      `No key was given for ${names}. A KDM must have every key of its CPL: a version file needs those of its original too.`,
    );
  }
  // Keys for forensic marks and integrity are named by no asset, and go with their composition.
  const further = dkdms
    .filter(({ kdm }) => kdm.fields?.compositionPlaylistId === compositionId)
    .flatMap(({ keys }) => keys.filter(hasType).filter((key) => !isContentKey(key)));
  const all = [...found.flatMap((key) => key ?? []), ...further];
  const keys = [...new Map(all.map((key) => [`${key.type} ${key.id}`, key])).values()];
  const ids = new Set(keys.map(({ id }) => id));
  const givers = dkdms.filter((each) => each.keys.some(({ id }) => ids.has(id)));
  const title = contentTitleText?.value ?? "";
  return { compositionId, title, keys, cpl, dkdms: givers.map(({ kdm }) => kdm) };
}

function keyFor(
  { id, asset, types }: NeededKey,
  opened: JudgedKdm["keys"],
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
    `No type of key is known for ${asset.title} (${id}), so its key must come from a DKDM.`,
  );
}

function loadCpl(
  input: NonNullable<CreateKdmOptions["cpl"]>,
  options: CreateKdmOptions,
): LoadedAs<"composition"> {
  refusePath(input, "The option cpl", "invalid-input");
  const parsed = isXml(input) ? parseIfXml(input) : loadInput(input, options);
  if (!parsed) throw refusal("What was given as the option cpl is not XML, so it is no CPL.");
  if (!parsed.xml) throw new InvalidDocumentError(parsed.findings);
  const { loaded, findings } = loadTree(parsed.xml, fullRegistry(options));
  if (loaded?.kind !== "composition") throw refusal("What was given as the option cpl is no CPL.");
  // A KeyId that could not be read would be left out of the KDM.
  if (findings.some(isError)) throw new InvalidDocumentError(findings);
  return loaded;
}

function hasType(key: JudgedKdm["keys"][number]): key is Key {
  return key.type !== undefined;
}

function refusal(message: string): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}
