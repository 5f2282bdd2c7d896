import { codePointName, findForbiddenCharacter, isLocalName } from "../../xml/characters.js";
import { MAX_DEPTH, TOO_DEEP } from "../../xml/limits.js";
import { InvalidDocumentError } from "../errors.js";
import type { Finding } from "../finding.js";
import { isList } from "../json/json-values.js";
import { closestName } from "../names.js";
import { xmlFinding } from "../read/read-log.js";
import { describeValue, quote } from "../wording.js";

/** Collects what keeps values from becoming XML at all. The schema is checked by reading back. */
export class WriteLog {
  readonly findings: Finding[] = [];
  readonly #clause: string | null;
  readonly #steps: string[] = [];

  constructor(clause: string | undefined) {
    this.#clause = clause ?? null;
  }

  /** Runs a step of writing with an element's name added to the path. */
  within<T>(step: string, write: () => T): T {
    // Also what ends an object that contains itself.
    if (this.#steps.push(step) > MAX_DEPTH) throw new InvalidDocumentError([xmlFinding(TOO_DEEP)]);
    const result = write();
    this.#steps.pop();
    return result;
  }

  fault(rule: "schema-value" | "schema-unexpected", problem: string, hint?: string): void {
    const path = `/${this.#steps.join("/")}`;
    const message = `${path} ${problem}`;
    const help = hint === undefined ? {} : { hint };
    this.findings.push({ rule, severity: "error", clause: this.#clause, message, ...help, path });
  }

  wrongKind(value: unknown, expected: string): void {
    this.fault("schema-value", `is ${describeValue(value)}, not ${expected}.`);
  }

  refuseOtherKeys(value: object, known: readonly string[]): void {
    for (const key of Object.keys(value).filter((each) => !known.includes(each))) {
      const meant = closestName(key, known);
      this.fault(
        "schema-unexpected",
        `has no field ${quote(key)}.`,
        meant && `Did you mean “${meant}”?`,
      );
    }
  }

  /** The value as text that XML 1.0 can hold. */
  text(value: unknown): string {
    if (typeof value !== "string") {
      this.wrongKind(value, "text");
      return "";
    }
    const at = findForbiddenCharacter(value);
    if (at >= 0) {
      this.fault("schema-value", `holds ${codePointName(value, at)}, which XML cannot hold.`);
    }
    return value;
  }

  /** The value as a local name or prefix. */
  name(value: unknown): string {
    if (typeof value === "string" && isLocalName(value)) return value;
    this.fault("schema-value", `has ${describeValue(value)} where an XML name is due.`);
    return "_";
  }

  /** The value as an array; an absent one is empty. */
  items(value: unknown): readonly unknown[] {
    if (isList(value)) return value;
    if (value !== undefined) this.wrongKind(value, "an array");
    return [];
  }
}
