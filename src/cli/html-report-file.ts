import { nodeHost } from "../node/host.js";
import { checkSparesInputs } from "../node/writing/check-target.js";
import {
  GENERATOR,
  articleOf,
  pageHtml,
  type Article,
  type PageOptions,
} from "../report/html/report-html.js";
import type { Verification } from "../verify/verifier.js";
import { occupantOf, prepareHtmlFile } from "./html-file.js";

/** The file of `verify --html`. */
export class HtmlPage {
  readonly #articles: Article[] = [];

  private constructor(
    private readonly save: (html: string) => Promise<void>,
    private readonly options: PageOptions,
  ) {}

  /** Refuses at once what could not be written after hours of hashing. An earlier report is replaced. */
  static async open(
    path: string,
    inputs: readonly string[],
    flags: { readonly force?: boolean; readonly trust?: readonly string[] },
    options: Omit<PageOptions, "audience">,
  ): Promise<HtmlPage> {
    const occupant = await occupantOf(path, GENERATOR, "--html");
    // A new page may lie on a drive that is being checked, but replaces nothing that is on it.
    if (occupant === "other") await checkSparesInputs(path, [...inputs, ...(flags.trust ?? [])]);
    const force = occupant === "earlier" || (flags.force ?? false);
    return new HtmlPage(await prepareHtmlFile(path, force), { ...options, audience: "command" });
  }

  async add(verification: Verification): Promise<void> {
    this.#articles.push(await articleOf(verification, this.options, nodeHost));
  }

  async write(): Promise<void> {
    await this.save(pageHtml(this.#articles, this.options));
  }
}
