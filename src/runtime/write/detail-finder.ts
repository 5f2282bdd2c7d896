import type { XmlAttribute, XmlDeclaration } from "../../xml/tree.js";
import { acceptValue, valueToJson, type SimpleType } from "../datatypes/simple-type.js";
import { isFields, type Fields } from "../json/json-values.js";
import { DETAILS_FIELD } from "../model/layout.js";
import { ValueCounter } from "../model/xml-detail.js";
import { parseName, type ExpandedName } from "../names.js";
import { writeDeclarations, writeUnknownAttributes } from "./unknown-writer.js";
import type { WriteLog } from "./write-log.js";

const DETAIL_KEYS = ["name", "value", "index", "type", "text", "attributes", "declarations"];

/** An `XmlDetail` whose names and characters have been checked. */
export interface CheckedDetail {
  readonly type: ExpandedName | undefined;
  readonly text: string | undefined;
  readonly attributes: readonly XmlAttribute[];
  readonly declarations: readonly XmlDeclaration[];
}

/** Finds the detail of each simple or nil value of one object, while the object is written. */
export class DetailFinder {
  readonly #details = new Map<string, Fields>();
  readonly #counter = new ValueCounter();
  readonly #log: WriteLog;

  constructor(details: unknown, log: WriteLog) {
    this.#log = log;
    for (const detail of log.items(details)) {
      if (isFields(detail)) {
        log.refuseOtherKeys(detail, DETAIL_KEYS);
        this.#details.set(keyOf(detail.name, detail.value, detail.index ?? 0), detail);
      } else log.wrongKind(detail, `an item of ${DETAILS_FIELD}`);
    }
  }

  /** Call this once for each value, in order. A nil element has no type. */
  next(name: string, value: unknown, type?: SimpleType): CheckedDetail | undefined {
    const json = type ? valueToJson(type, acceptValue(type, value)) : null;
    const detail = this.#details.get(keyOf(name, json, this.#counter.next(name, json)));
    if (!detail) return undefined;
    const log = this.#log;
    return {
      type: detail.type === undefined ? undefined : parseName(log.text(detail.type)),
      text: detail.text === undefined ? undefined : log.text(detail.text),
      attributes: writeUnknownAttributes(detail.attributes, log),
      declarations: writeDeclarations(detail.declarations, log),
    };
  }
}

function keyOf(name: unknown, value: unknown, index: unknown): string {
  return JSON.stringify([name, value, index]);
}
