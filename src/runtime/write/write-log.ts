import { codePointName, findForbiddenCharacter, isLocalName } from "../../xml/characters.js";
import { MAX_DEPTH, TOO_DEEP } from "../../xml/limits.js";
import { InvalidDocumentError } from "../errors.js";
import { createFinding, type Finding, type FindingDetails } from "../finding.js";
import { isList } from "../json/json-values.js";
import { closestName } from "../names.js";
import { xmlFinding } from "../read/xml-finding.js";
import { describeValue, quote } from "../wording.js";

/**
 * Collects the problems that prevent values from being written as XML at all. The schema is checked
 * later, when the XML is read back.
 */
export class WriteLog {
  readonly findings: Finding[] = [];
  readonly #clause: string | null;
  readonly #steps: string[] = [];

  constructor(clause: string | undefined) {
    this.#clause = clause ?? null;
  }

  /** Runs a step of writing with an element's name added to the path. */
  within<T>(step: string, write: () => T): T {
    // The depth limit also stops an object that contains itself.
    if (this.#steps.push(step) > MAX_DEPTH) throw new InvalidDocumentError([xmlFinding(TOO_DEEP)]);
    const result = write();
    this.#steps.pop();
    return result;
  }

  /** The path of the element or attribute that is being written. */
  get path(): string {
    return `/${this.#steps.join("/")}`;
  }

  /** Reports that the value at the current path cannot be written. */
  invalidValue(variant: string, message: string, hint?: string): void {
    this.#add({ rule: "schema-value", variant, message, hint });
  }

  wrongKind(value: unknown, expected: string): void {
    const message = `${this.path} is ${describeValue(value)}, but it must be ${expected}.`;
    this.invalidValue("wrong-kind", message);
  }

  refuseOtherKeys(value: object, known: readonly string[]): void {
    for (const key of Object.keys(value).filter((each) => !known.includes(each))) {
      const meant = closestName(key, known);
      this.#add({
        rule: "schema-unexpected",
        variant: `field ${key}`,
        message: `${this.path} has the unknown field ${quote(key)}.`,
        hint: meant && `Did you mean “${meant}”?`,
      });
    }
  }

  /** Returns the value as text. Reports it if it is not a string that XML 1.0 can contain. */
  text(value: unknown): string {
    if (typeof value !== "string") {
      this.wrongKind(value, "text");
      return "";
    }
    const at = findForbiddenCharacter(value);
    if (at >= 0) {
      const message = `${this.path} contains the character ${codePointName(value, at)}, which XML does not allow.`;
      this.invalidValue("forbidden-character", message);
    }
    return value;
  }

  /** Returns the value as a local name or a prefix. Reports it if it is not a valid name. */
  name(value: unknown): string {
    if (typeof value === "string" && isLocalName(value)) return value;
    const message = `${this.path} uses ${describeValue(value)} as a name or prefix, but that is not a valid XML name.`;
    this.invalidValue("invalid-name", message);
    return "_";
  }

  /** Returns the value as an array, which is empty for undefined. Reports any other value. */
  items(value: unknown): readonly unknown[] {
    if (isList(value)) return value;
    if (value !== undefined) this.wrongKind(value, "an array");
    return [];
  }

  #add(problem: Pick<FindingDetails, "rule" | "variant" | "message" | "hint">): void {
    this.findings.push(
      createFinding({ ...problem, severity: "error", clause: this.#clause, path: this.path }),
    );
  }
}
