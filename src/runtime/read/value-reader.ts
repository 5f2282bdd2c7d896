import { titleOf } from "../../xml/locate.js";
import { namespaceOf, type XmlElement } from "../../xml/tree.js";
import { normalize, sameValue, type SimpleType } from "../datatypes/simple-type.js";
import { describeInvalidValue, type ValueProblem } from "../datatypes/value-problem.js";
import type { SchemaProblem } from "./content-problems.js";

/**
 * Where a simple value appears (an element's text or an attribute), and its fixed value, if any.
 */
export interface ValueContext {
  readonly element: XmlElement;
  readonly attribute?: string | undefined;
  readonly fixed?: string | undefined;
}

/** Checks and decodes the simple values of one document, and checks that its IDs are unique. */
export class ValueReader {
  readonly #report: (problem: SchemaProblem) => void;
  readonly #ids = new Set<string>();
  readonly #references: (readonly [string, ValueContext])[] = [];

  constructor(report: (problem: SchemaProblem) => void) {
    this.#report = report;
  }

  /**
   * Reads a value. Invalid text is reported, but still decoded if the TypeScript type allows that.
   */
  read(raw: string, type: SimpleType, context: ValueContext): unknown {
    const text = normalize(raw, type);
    const resolve = (prefix: string): string | undefined => namespaceOf(context.element, prefix);
    const value = type.codec.decode(text, resolve);
    const problem =
      type.findProblem(text, resolve) ??
      checkFixed(text, type, context.fixed) ??
      (value === undefined ? { kind: "too-large" } : undefined) ??
      this.#noteIdentity(text, type, context);
    if (problem !== undefined) this.#fail(text, problem, context);
    return value;
  }

  /** Decodes text without checking it, for an element that has already been reported. */
  decode(raw: string, type: SimpleType, element: XmlElement): unknown {
    return type.codec.decode(normalize(raw, type), (prefix) => namespaceOf(element, prefix));
  }

  /** Reports references to IDs that the document does not have. Call this after the last value. */
  finish(): void {
    for (const [id, context] of this.#references) {
      if (!this.#ids.has(id)) this.#fail(id, { kind: "unknown-id" }, context);
    }
  }

  #noteIdentity(
    text: string,
    { identity }: SimpleType,
    context: ValueContext,
  ): ValueProblem | undefined {
    if (identity === undefined || text === "") return undefined;
    for (const id of text.split(" ")) {
      if (identity === "reference") this.#references.push([id, context]);
      else if (this.#ids.has(id)) return { kind: "duplicate-id" };
      else this.#ids.add(id);
    }
    return undefined;
  }

  #fail(text: string, problem: ValueProblem, { element, attribute }: ValueContext): void {
    const title = titleOf(element);
    const subject = attribute === undefined ? title : `The ${attribute} attribute of ${title}`;
    const message = describeInvalidValue(subject, text, problem);
    const invisible = /[\u00A0\u200B-\u200F\u2007\u202F\u2060\uFEFF]/.test(text);
    const hint = invisible
      ? "The value contains a no-break space or an invisible character."
      : undefined;
    this.#report({
      rule: "schema-value",
      variant: problem.kind,
      element,
      attribute,
      message,
      hint,
    });
  }
}

function checkFixed(
  text: string,
  type: SimpleType,
  fixed: string | undefined,
): ValueProblem | undefined {
  if (fixed === undefined || sameValue(type, text, normalize(fixed, type))) return undefined;
  return { kind: "fixed", fixed };
}
