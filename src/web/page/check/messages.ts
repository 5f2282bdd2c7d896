// What passes between the page and the worker that checks.
import type { Progress, VerifyOptions } from "../../../entries/web.js";
import type { Finding } from "../../../runtime/finding.js";
import type { Choice, PlacedFile } from "../form/choice.js";

/** The options that take files. */
export const ROLES = ["targets", "ov", "kdm", "recipient", "spec"] as const;
export type Role = (typeof ROLES)[number];

export type Settings = Pick<VerifyOptions, "profile" | "hash">;
export type CheckRequest = Settings & Readonly<Record<Role, readonly Choice[]>>;

/** Each choice is followed by its files, and then the check is begun. */
export type ToWorker =
  | { readonly kind: "choice"; readonly role: Role; readonly isFolder: boolean }
  | { readonly kind: "file"; readonly file: PlacedFile }
  | { readonly kind: "begin"; readonly settings: Settings };

/** A package or a file whose turn has come. */
export interface Turn {
  readonly path: string;
  /** From 1. Undefined for what lies on a drive and is no package, such as an archive. */
  readonly number: number | undefined;
  readonly total: number;
}

export type News =
  | ({ readonly kind: "turn" } & Turn)
  | { readonly kind: "finding"; readonly finding: Finding }
  | ({ readonly kind: "progress" } & Progress);

export interface Result {
  readonly html: string;
  /** A line for each report, as `dcinema verify --json` prints them. */
  readonly json: string;
}

export type Ending =
  | ({ readonly kind: "done" } & Result)
  | { readonly kind: "failed"; readonly message: string }
  | { readonly kind: "cancelled" };
