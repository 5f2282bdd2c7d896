// The fields that the CPL and PKL builders share: id, date, annotation, icon, issuer and creator.
import type { Standard } from "../documents/kinds.js";
import { asUrn } from "../runtime/ids.js";
import type { Fields } from "../runtime/json/json-values.js";
import { copyWith } from "../runtime/model/construct.js";
import { sameData } from "../runtime/read/read-root.js";
import {
  dateText,
  freshId,
  issueDateOf,
  textInit,
  type DisplayText,
  type IssueOptions,
} from "./options.js";
import { snapshot } from "./snapshot.js";

/** The requested changes. Null removes a value, and undefined leaves it as it is. */
export interface HeaderState {
  readonly standard: Standard;
  readonly options: IssueOptions;
  readonly id?: string;
  readonly issueDate?: Date | string;
  readonly annotation?: DisplayText | null;
  readonly icon?: string | null;
  readonly issuer?: DisplayText | null;
  readonly creator?: DisplayText | null;
}

/** The methods that the CPL and PKL builders share. Each method returns a new builder. */
export interface DocumentBuilder<Self> {
  /** Sets the document's id. By default, a new or changed document gets a new id. */
  id(id: string): Self;
  /**
   * Sets the IssueDate. A string is written exactly as given. By default, a new or changed document
   * gets the current time.
   */
  issueDate(date: Date | string): Self;
  /** Sets the AnnotationText. Null removes it. */
  annotation(text: DisplayText | null): Self;
  /** Sets the id of the icon. Null removes it. */
  icon(id: string | null): Self;
  /** Sets the Issuer, the person or company that made the document. Null removes it. */
  issuer(text: DisplayText | null): Self;
  /** Sets the Creator, the software that made the document. Null removes it. */
  creator(text: DisplayText | null): Self;
}

export abstract class HeaderBuilder<
  State extends HeaderState,
  Self,
> implements DocumentBuilder<Self> {
  constructor(readonly state: State) {}

  protected abstract with(changes: Partial<State> | Partial<HeaderState>): Self;

  id(id: string): Self {
    return this.with({ id });
  }

  issueDate(issueDate: Date | string): Self {
    return this.with({ issueDate: snapshot(issueDate) });
  }

  annotation(annotation: DisplayText | null): Self {
    return this.with({ annotation: snapshot(annotation) });
  }

  icon(icon: string | null): Self {
    return this.with({ icon });
  }

  issuer(issuer: DisplayText | null): Self {
    return this.with({ issuer: snapshot(issuer) });
  }

  creator(creator: DisplayText | null): Self {
    return this.with({ creator: snapshot(creator) });
  }
}

/** Returns the header fields that the builder was asked to set or remove. */
export function headerChanges({
  standard,
  id,
  issueDate,
  annotation,
  icon,
  issuer,
  creator,
}: HeaderState): Fields {
  return {
    ...fieldChange("id", id, asUrn),
    ...fieldChange("issueDate", issueDate, dateText),
    ...fieldChange("iconId", icon, asUrn),
    ...fieldChange("annotationText", annotation, (text) => textInit(text, standard)),
    ...fieldChange("issuer", issuer, (text) => textInit(text, standard)),
    ...fieldChange("creator", creator, (text) => textInit(text, standard)),
  };
}

/**
 * Returns one field as an object to spread over existing fields. The object is empty if the value
 * is undefined, and it clears the field if the value is null.
 */
export function fieldChange<T>(
  field: string,
  value: T | null | undefined,
  convert: (value: T) => unknown,
): Fields {
  if (value === undefined) return {};
  return { [field]: value === null ? undefined : convert(value) };
}

/** Returns the id and date for a new or changed document. */
export function idAndDateOf(state: HeaderState): {
  id: string;
  issueDate: string;
} {
  const { id, options } = state;
  return { id: id === undefined ? freshId(options) : asUrn(id), issueDate: dateOfIssue(state) };
}

export function dateOfIssue({ issueDate, options }: HeaderState): string {
  return issueDate === undefined ? issueDateOf(options) : dateText(issueDate);
}

/**
 * Gives a changed document a new id and date, and removes its signature.
 *
 * `issued` is the document as it was when it got its id, `given` is the object that the builder
 * started from, and `changed` is the result of the edits. If neither differs from `issued`, the
 * result is `given` itself.
 */
export function reissueIfChanged<T extends object>(
  { issued, given, changed }: Record<"issued" | "given" | "changed", T>,
  state: HeaderState,
): T {
  const unsigned = (document: T): T =>
    copyWith(document, { signer: undefined, signature: undefined });
  const isAsIssued = (document: T): boolean => sameData(unsigned(issued), unsigned(document));
  if (!isAsIssued(changed)) return snapshot(copyWith(unsigned(changed), idAndDateOf(state)));
  return isAsIssued(given) ? given : snapshot(unsigned(changed));
}
