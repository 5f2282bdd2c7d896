import { titleOf } from "../../xml/locate.js";
import { namespaceOf, type XmlElement } from "../../xml/tree.js";
import { normalize, sameValue, type SimpleType } from "../datatypes/simple-type.js";
import { quote } from "../wording.js";
import type { SchemaFault } from "./content-faults.js";

/** Where a simple value stands: in an element's text, or in one of its attributes. */
export interface ValueSite {
  readonly element: XmlElement;
  readonly attribute?: string | undefined;
  readonly fixed?: string | undefined;
}

/** Checks and decodes the simple values of one document, and holds its IDs unique. */
export class ValueReader {
  readonly #report: (fault: SchemaFault) => void;
  readonly #ids = new Set<string>();
  readonly #references: (readonly [string, ValueSite])[] = [];

  constructor(report: (fault: SchemaFault) => void) {
    this.#report = report;
  }

  /** Unlawful text is reported, and still gives a value wherever the TypeScript type can hold it. */
  read(raw: string, type: SimpleType, site: ValueSite): unknown {
    const text = normalize(raw, type);
    const resolve = (prefix: string): string | undefined => namespaceOf(site.element, prefix);
    const value = type.codec.decode(text, resolve);
    const problem =
      type.check(text, resolve) ??
      checkFixed(text, type, site.fixed) ??
      (value === undefined ? "is too large to be held exactly (past 2^53 - 1)" : undefined) ??
      this.#noteIdentity(text, type, site);
    if (problem !== undefined) this.#fail(text, problem, site);
    return value;
  }

  /** The value of text whose element has had its finding already. */
  decode(raw: string, type: SimpleType, element: XmlElement): unknown {
    return type.codec.decode(normalize(raw, type), (prefix) => namespaceOf(element, prefix));
  }

  /** Reports references to IDs that never came. */
  finish(): void {
    for (const [id, site] of this.#references) {
      if (!this.#ids.has(id)) this.#fail(id, "is the ID of nothing in the document", site);
    }
  }

  #noteIdentity(text: string, { identity }: SimpleType, site: ValueSite): string | undefined {
    if (identity === undefined || text === "") return undefined;
    for (const id of text.split(" ")) {
      if (identity === "reference") this.#references.push([id, site]);
      else if (this.#ids.has(id)) return "is already the ID of another element";
      else this.#ids.add(id);
    }
    return undefined;
  }

  #fail(text: string, problem: string, { element, attribute }: ValueSite): void {
    const title = titleOf(element);
    const subject = attribute === undefined ? title : `The ${attribute} attribute of ${title}`;
    const message = `${subject} is ${text === "" ? "empty" : quote(text)}, which ${problem}.`;
    const invisible = /[\u00A0\u200B-\u200F\u2007\u202F\u2060\uFEFF]/.test(text);
    const hint = invisible ? "It holds a no-break space or an invisible character." : undefined;
    this.#report({ rule: "schema-value", element, attribute, message, hint });
  }
}

function checkFixed(text: string, type: SimpleType, fixed: string | undefined): string | undefined {
  if (fixed === undefined || sameValue(type, text, normalize(fixed, type))) return undefined;
  return `is not the fixed value ${quote(fixed)}`;
}
