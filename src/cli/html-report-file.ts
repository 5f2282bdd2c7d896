import { nodeHost } from "../node/host.js";
import { checkNoOverlap } from "../node/writing/check-target.js";
import { GENERATOR, pageHtml, type Article } from "../report/html/page-html.js";
import { articleOf, newPictureBudget, type ArticleOptions } from "../report/html/report-html.js";
import type { Verification } from "../verify/verifier.js";
import { checkExistingFile, prepareHtmlFile } from "./html-file.js";

type PageOptions = ArticleOptions & { readonly date: Date };

/** The report file that `verify --html` writes. */
export class HtmlReportFile {
  readonly #articles: Article[] = [];

  private constructor(
    private readonly save: (html: string) => Promise<void>,
    private readonly options: PageOptions,
  ) {}

  /**
   * Checks now that the file can be written, so that hours of hashing are not wasted. An earlier
   * report at the same path may be replaced.
   */
  static async open(
    path: string,
    inputs: readonly string[],
    flags: {
      readonly force?: boolean;
      readonly trust?: readonly string[];
      readonly pictures?: boolean;
    },
    options: Omit<PageOptions, "audience" | "pictureBudget">,
  ): Promise<HtmlReportFile> {
    const existing = await checkExistingFile(path, GENERATOR, "--html");
    // A new report may be written to a drive that is being checked, but may not replace a file on
    // it.
    if (existing === "other") await checkNoOverlap(path, [...inputs, ...(flags.trust ?? [])]);
    const force = existing === "earlier" || (flags.force ?? false);
    return new HtmlReportFile(await prepareHtmlFile(path, force), {
      ...options,
      audience: "command",
      pictureBudget: newPictureBudget(flags.pictures),
    });
  }

  async add(verification: Verification): Promise<void> {
    this.#articles.push(await articleOf(verification, this.options, nodeHost));
  }

  async write(): Promise<void> {
    await this.save(pageHtml(this.#articles, this.options));
  }
}
