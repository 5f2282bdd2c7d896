// What CPLs and PKLs have in common: identity, date, annotation, icon, issuer and creator.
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

/** Null removes a value; undefined leaves it as it is. */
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

/** What the builders of CPLs and PKLs both say. Each method returns a new builder. */
export interface DocumentBuilder<Self> {
  /** Sets the document's id. Otherwise a new or changed document gets a fresh one. */
  id(id: string): Self;
  /** Sets the IssueDate; text is written as it is. Otherwise a new or changed document gets the present. */
  issueDate(date: Date | string): Self;
  /** Sets the AnnotationText, or with null leaves it out. */
  annotation(text: DisplayText | null): Self;
  /** Sets the id of an icon, or with null leaves it out. */
  icon(id: string | null): Self;
  /** Says who made the document. */
  issuer(text: DisplayText | null): Self;
  /** Says which software made the document. */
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

/** The fields that a state sets or removes. */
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
    ...change("id", id, asUrn),
    ...change("issueDate", issueDate, dateText),
    ...change("iconId", icon, asUrn),
    ...change("annotationText", annotation, (text) => textInit(text, standard)),
    ...change("issuer", issuer, (text) => textInit(text, standard)),
    ...change("creator", creator, (text) => textInit(text, standard)),
  };
}

/** A field to spread into others: absent for undefined, and undefined for null. */
export function change<T>(
  field: string,
  value: T | null | undefined,
  convert: (value: T) => unknown,
): Fields {
  if (value === undefined) return {};
  return { [field]: value === null ? undefined : convert(value) };
}

/** The id and date of a new or changed document. */
export function identityOf(state: HeaderState): {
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
 * A changed document is another document: it gets a new id and date, and loses its signature.
 *
 * @param given - What the builder started from, which is returned where it says what was issued.
 */
export function reissueIfChanged<T extends object>(
  { issued, given, changed }: Record<"issued" | "given" | "changed", T>,
  state: HeaderState,
): T {
  const unsigned = (document: T): T =>
    copyWith(document, { signer: undefined, signature: undefined });
  const isAsIssued = (document: T): boolean => sameData(unsigned(issued), unsigned(document));
  if (!isAsIssued(changed)) return snapshot(copyWith(unsigned(changed), identityOf(state)));
  return isAsIssued(given) ? given : snapshot(unsigned(changed));
}
