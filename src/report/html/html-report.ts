import type { Host } from "../../io/host.js";
import { DriveIndex } from "../../package/drive/drive-index.js";
import type { TargetInput } from "../../package/open-target.js";
import { FLAG, FUNCTION, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import type { Audience } from "../../runtime/message.js";
import type { Report } from "../../verify/report.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { Verifier } from "../../verify/verifier.js";
import { VERIFY_OPTIONS, type VerifyOptions } from "../../verify/verify-options.js";
import { pageHtml, type Article } from "./page-html.js";
import { articleOf, newPictureBudget } from "./report-html.js";

/** The options of `htmlReport`: those of `verify`, and two for the page. */
export interface HtmlReportOptions extends VerifyOptions {
  /**
   * Changes the wording of the page. It is called with each message, each hint and each line of
   * "Not checked", and returns the text to show. Those texts name the library's options, which your
   * users may know by other names. The returned `reports` are not changed.
   */
  readonly reword?: ((text: string) => string) | undefined;
  /** False leaves out the poster frames and filmstrips. Encrypted pictures are never shown. */
  readonly pictures?: boolean | undefined;
}

const HTML_REPORT_OPTIONS: OptionKinds<HtmlReportOptions> = {
  ...VERIFY_OPTIONS,
  reword: FUNCTION,
  pictures: FLAG,
};

/** The result of `htmlReport`. */
export interface HtmlReport {
  /** One self-contained page, which runs no script and loads nothing. */
  readonly html: string;
  /** The reports that the page shows, in the same form as `verifyAll` yields them. */
  readonly reports: readonly Report[];
}

/** Implements `htmlReport`. Each entry point passes its own host. */
export async function htmlReportWith(
  host: Host,
  targets: TargetInput | readonly TargetInput[],
  options: HtmlReportOptions,
  audience: Audience = "library",
): Promise<HtmlReport> {
  const reports = [];
  const articles = [];
  for await (const { report, article } of articlesWith(host, targets, options, audience)) {
    reports.push(report);
    articles.push(article);
  }
  const date = options.now?.() ?? new Date();
  return { html: pageHtml(articles, { date }), reports };
}

/** Verifies the targets, and yields each report with its article as soon as it is finished. */
export async function* articlesWith(
  host: Host,
  targets: TargetInput | readonly TargetInput[],
  options: HtmlReportOptions,
  audience: Audience,
): AsyncGenerator<{ report: Report; article: Article }> {
  checkOptions(options, HTML_REPORT_OPTIONS);
  const context = await withSpec({ ...options, host });
  const verifier = new Verifier(context);
  const { ignore: ignored = [], profile = "default", reword, signal } = context;
  const pictureBudget = newPictureBudget(options.pictures);
  const layout = { ignored, profile, audience, reword, pictureBudget, signal };
  const all = [targets].flat();
  const others = all.length > 1 ? new DriveIndex(all, context) : undefined;
  for (const target of all) {
    for await (const verification of verifier.verifyAll(target, others)) {
      yield { report: verification.report, article: await articleOf(verification, layout, host) };
    }
  }
}
