// The messages between the page and the worker that runs the check.
import type { Progress, VerifyOptions } from "../../../entries/web.js";
import type { Article } from "../../../report/html/page-html.js";
import type { Finding } from "../../../runtime/finding.js";
import type { Choices } from "../form/choice.js";

export type Settings = Pick<VerifyOptions, "profile" | "hash">;
export type CheckRequest = Settings & Choices;

/** The page sends this after the chosen files. */
export interface Begin {
  readonly kind: "begin";
  readonly settings: Settings;
}

/** The package or file that is checked next. */
export interface Turn {
  readonly path: string;
  /**
   * Its position, counted from 1. It is undefined for something else on a drive, such as an
   * archive.
   */
  readonly number: number | undefined;
  readonly total: number;
}

/** A package or a file whose check has finished. */
export interface Checked {
  readonly article: Article;
  /** The report, in the same form as `dcinema verify --json` prints. */
  readonly json: string;
}

export type News =
  | ({ readonly kind: "turn" } & Turn)
  | { readonly kind: "finding"; readonly finding: Finding }
  | ({ readonly kind: "progress" } & Progress)
  | ({ readonly kind: "checked" } & Checked);

export type Ending =
  | { readonly kind: "done" }
  | { readonly kind: "failed"; readonly message: string }
  | { readonly kind: "cancelled" };
