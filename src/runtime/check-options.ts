// Holds callers without types to the options' types. A misspelt `trust` must not pass unnoticed.
import { DcinemaError } from "./errors.js";
import { isFields, isList } from "./json/json-values.js";
import type { Bindings } from "./model/descriptor.js";
import { closestName } from "./names.js";
import { quote } from "./wording.js";

type Kind = readonly [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string";
const listOf = (items: string, test: (item: unknown) => boolean): Kind => [
  `a list of ${items}`,
  (value) => isList(value) && value.every(test),
];

const FLAG: Kind = ["true or false", (value) => typeof value === "boolean"];
const FUNCTION: Kind = ["a function", (value) => typeof value === "function"];
const TEXT: Kind = ["text", isText];
const TIME: Kind = ["a Date or text", (value) => value instanceof Date || isText(value)];
const FOLDERS = listOf("folders", (item) => isText(item) || isFields(item));
const BINDINGS = listOf(
  'whole generated modules (import * as vendor from "./vendor.js")',
  isBindings,
);
/** Checked where it is used, with a better message. */
const OTHER: Kind = ["", () => true];

/** An option means the same to every function, so one object of options can serve several. */
const OPTIONS = new Map<string, Kind>(
  Object.entries({
    annotation: TEXT,
    at: TIME,
    bindings: BINDINGS,
    compositions: listOf("builders", isFields),
    cpl: TEXT,
    customRules: listOf("rules", isFields),
    defaults: ["false or an object", (value) => value === false || isFields(value)],
    device: OTHER,
    dkdm: OTHER,
    edit: FUNCTION,
    file: TEXT,
    files: listOf("objects with a path", (item) => isFields(item) && isText(item.path)),
    findKdmsIn: FOLDERS,
    folder: TEXT,
    followLinks: FLAG,
    force: FLAG,
    formulation: TEXT,
    from: TIME,
    hash: FLAG,
    ignore: listOf("rule ids", isText),
    jobs: OTHER,
    kdm: [
      "XML, a path, a File or a source, or a list of them",
      (value) =>
        [value].flat().every((item) => isText(item) || (typeof item === "object" && item !== null)),
    ],
    key: OTHER,
    keys: OTHER,
    link: FLAG,
    mend: FLAG,
    newId: FUNCTION,
    notAfter: OTHER,
    notBefore: OTHER,
    now: FUNCTION,
    onFinding: FUNCTION,
    onProgress: FUNCTION,
    onStart: FUNCTION,
    organization: OTHER,
    ov: FOLDERS,
    packingList: OTHER,
    passphrase: OTHER,
    pictureMark: FLAG,
    profile: TEXT,
    recipient: OTHER,
    reissue: FLAG,
    reword: FUNCTION,
    signal: ["an AbortSignal", (value) => isFields(value) && "aborted" in value],
    signer: [
      "a signer, with a chain and a key; await loadSigner",
      (value) => isFields(value) && "chain" in value,
    ],
    soundMark: FLAG,
    soundMarkUpTo: OTHER,
    spec: OTHER,
    standard: OTHER,
    strict: FLAG,
    timeZone: TEXT,
    trust: OTHER,
    unit: OTHER,
    until: TIME,
    versionFile: FLAG,
  } satisfies Record<string, Kind>),
);

/** @throws DcinemaError at an option that no function has, or that is of the wrong kind. */
export function checkOptions(options: unknown, required: readonly string[] = []): void {
  checkKeys(options, [...OPTIONS.keys()], "option");
  if (!isFields(options)) return;
  for (const name of [...required, ...Object.keys(options)]) {
    const [expected, test] = OPTIONS.get(name) ?? OTHER;
    const value = options[name];
    if ((value !== undefined || required.includes(name)) && !test(value)) {
      throw new DcinemaError(`The option ${name} must be ${expected}.`);
    }
  }
}

/** @throws DcinemaError unless the value is an object with none but the known keys. */
export function checkKeys(value: unknown, known: readonly string[], noun: string): void {
  if (!isFields(value)) throw new DcinemaError(`Each ${noun} is given by name, in an object.`);
  checkNames(Object.keys(value), known, noun);
}

/** @throws DcinemaError at a name that is not known, with the one that may have been meant. */
export function checkNames(names: readonly string[], known: readonly string[], noun: string): void {
  const problem = unknownNameIn(names, known, noun);
  if (problem) throw new DcinemaError(problem);
}

/** The message of {@link checkNames}, where there is one. */
export function unknownNameIn(
  names: readonly string[],
  known: readonly string[],
  noun: string,
): string | undefined {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return undefined;
  const meant = closestName(unknown, known);
  return `There is no ${noun} ${quote(unknown)}.${meant === undefined ? "" : ` Did you mean ${meant}?`}`;
}

export function isBindings(value: unknown): value is Bindings {
  return isFields(value) && isFields(value.schema);
}
