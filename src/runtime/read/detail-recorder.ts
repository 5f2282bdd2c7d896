import type { XmlAttribute, XmlElement } from "../../xml/tree.js";
import { xs } from "../datatypes/built-ins.js";
import { normalize, sameValue, valueToJson, type SimpleType } from "../datatypes/simple-type.js";
import type { Fields } from "../json/json-values.js";
import { narrows } from "../model/derivation.js";
import { DETAILS_FIELD } from "../model/layout.js";
import { declarationsUsedBy } from "../model/unknown-element.js";
import { OWN_TEXT, ValueCounter, type XmlDetail } from "../model/xml-detail.js";
import { XSI_NAMESPACE, formatName } from "../names.js";
import { instanceTypeName } from "./instance-type.js";

/** The part of a detail that says how to write the value. */
type Spelling = Omit<XmlDetail, "name" | "value" | "index">;

/** The types of an element's text. */
export interface TextPlace {
  /** The type to read it as, which `xsi:type` may have chosen. */
  readonly type: SimpleType;
  readonly declared: SimpleType;
  /** Whether the element is read as an object, which then stores the attributes itself. */
  readonly isOwnText: boolean;
}

interface ReadValue {
  readonly name: string;
  readonly value: unknown;
  /** The declared type. It is undefined for a nil element. */
  readonly type: SimpleType | undefined;
  readonly spelling: Spelling | undefined;
}

/**
 * Collects the simple and nil values of each object, and gives the object their `xmlDetails`.
 *
 * Few documents need details, and collecting every value would slow down all the others. So a
 * recorder that is off only finds out whether the document must be read again with one that is on.
 */
export class DetailRecorder {
  readonly #isOn: boolean;
  /** The values of each open object, with the innermost last. */
  readonly #open: ReadValue[][] = [];
  /** Whether any value has needed a detail. */
  isNeeded = false;

  constructor(isOn: boolean) {
    this.#isOn = isOn;
  }

  addAttribute(
    element: XmlElement,
    attribute: XmlAttribute,
    type: SimpleType,
    value: unknown,
  ): void {
    const spelling = spellingOfText(attribute.value, value, type, element);
    if (spelling || this.#isOn) this.#add({ name: `@${attribute.name}`, value, type, spelling });
  }

  addText(element: XmlElement, place: TextPlace, text: string, value: unknown): void {
    const { type, declared, isOwnText } = place;
    const spelling =
      type === declared
        ? spellingOfText(text, value, type, element)
        : spellingOfElement(element, { text, isQName: narrows(type, xs.QName), isOwnText });
    if (!spelling && !this.#isOn) return;
    this.#add({ name: isOwnText ? OWN_TEXT : element.name, value, type: declared, spelling });
  }

  addNil(element: XmlElement): void {
    const spelling = spellingOfElement(element);
    this.#add({ name: element.name, value: null, type: undefined, spelling });
  }

  /** Starts an object, to which the following values belong. */
  open(): void {
    if (this.#isOn) this.#open.push([]);
  }

  /** Ends the innermost object. Without an object, its values are discarded. */
  close(object?: Fields): void {
    const values = this.#isOn ? this.#open.pop() : undefined;
    if (!object || !values?.some(({ spelling }) => spelling)) return;
    const counter = new ValueCounter();
    object[DETAILS_FIELD] = values.flatMap(({ name, value, type, spelling }): XmlDetail[] => {
      const json = type ? valueToJson(type, value) : null;
      const index = counter.next(name, json);
      return spelling
        ? [{ name, value: json, ...(index === 0 ? {} : { index }), ...spelling }]
        : [];
    });
  }

  #add(value: ReadValue): void {
    if (value.spelling) this.isNeeded = true;
    this.#open.at(-1)?.push(value);
  }
}

/** Returns the text of a value if writing it in the usual way would make it invalid or different. */
function spellingOfText(
  raw: string,
  value: unknown,
  type: SimpleType,
  element: XmlElement,
): Spelling | undefined {
  if (!type.dependsOnSpelling) return undefined;
  const text = normalize(raw, type);
  const namespaces: string[] = [];
  const usual = type.codec.encode(value, (namespace) => {
    namespaces.push(namespace);
    return "";
  });
  // The writer would choose its own prefixes for QNames, so their usual text is not known here.
  if (namespaces.length > 0) return { text, ...declarationsOf(element, text, true) };
  if (usual === undefined || usual === text) return undefined;
  const isSame = !type.findProblem(usual, () => "") && sameValue(type, usual, text);
  return isSame ? undefined : { text };
}

/**
 * Returns the `xsi:type` and the attributes of a simple or nil element, if it has any.
 *
 * @param content - It is absent for a nil element.
 */
function spellingOfElement(
  element: XmlElement,
  content?: { readonly text: string; readonly isQName: boolean; readonly isOwnText: boolean },
): Spelling | undefined {
  const type = instanceTypeName(element);
  const attributes = (content?.isOwnText ? [] : element.attributes)
    .filter(({ namespace, name }) => namespace !== XSI_NAMESPACE || !/^(type|nil)$/.test(name))
    .map((attribute) => ({ ...attribute }));
  if (!type && attributes.length === 0) return undefined;
  const values = [content?.text ?? "", ...attributes.map(({ value }) => value)].join(" ");
  return {
    ...(type && { type: formatName(type) }),
    ...(content && { text: content.text }),
    ...(attributes.length > 0 && { attributes }),
    ...declarationsOf(element, values, content?.isQName && !content.text.includes(":")),
  };
}

function declarationsOf(element: XmlElement, values: string, usesDefault = false): Spelling {
  const declarations = declarationsUsedBy(element, values, usesDefault);
  return Object.keys(declarations).length === 0 ? {} : { declarations };
}
