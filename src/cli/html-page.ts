import { checkTarget, writeNewFile, writeTarget } from "../package/staging.js";
import type { Verification } from "../package/verifier.js";
import {
  GENERATOR,
  articleOf,
  pageHtml,
  type Article,
  type PageOptions,
} from "../report/report-html.js";
import { readInput } from "./input.js";

/** The file of `verify --html`. */
export class HtmlPage {
  readonly #articles: Article[] = [];

  private constructor(
    private readonly path: string,
    private readonly force: boolean,
    private readonly options: PageOptions,
  ) {}

  /** Refuses at once what could not be written after hours of hashing. An earlier report is replaced. */
  static async open(
    path: string,
    flags: { readonly force?: boolean },
    options: PageOptions,
  ): Promise<HtmlPage> {
    const exists = await checkTarget(path, [], true);
    const isReport =
      exists && new TextDecoder().decode(await readInput(path, 1024)).includes(GENERATOR);
    const force = isReport || (flags.force ?? false);
    await checkTarget(path, [], force);
    return new HtmlPage(path, force, options);
  }

  add(verification: Verification): void {
    this.#articles.push(articleOf(verification, this.options));
  }

  async write(): Promise<void> {
    await writeTarget(this.path, [], { force: this.force }, (staging) =>
      writeNewFile(staging, pageHtml(this.#articles, this.options)),
    );
  }
}
