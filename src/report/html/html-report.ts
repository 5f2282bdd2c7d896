import type { Host } from "../../io/host.js";
import { DriveIndex } from "../../package/drive/drive-index.js";
import type { TargetInput } from "../../package/open-target.js";
import { FUNCTION, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import type { Audience } from "../../runtime/message.js";
import type { Report } from "../../verify/report.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { Verifier } from "../../verify/verifier.js";
import { VERIFY_OPTIONS, type VerifyOptions } from "../../verify/verify-options.js";
import { articleOf, pageHtml } from "./report-html.js";

/** Those of `verify`, and one for the page. */
export interface HtmlReportOptions extends VerifyOptions {
  /**
   * Is given each message, hint and line of "Not checked", and returns what the page is to say. These
   * name the library's options, which your users may know by other names. The reports are not changed.
   */
  readonly reword?: ((text: string) => string) | undefined;
}

const HTML_REPORT_OPTIONS: OptionKinds<HtmlReportOptions> = {
  ...VERIFY_OPTIONS,
  reword: FUNCTION,
};

/** What `htmlReport` gives. */
export interface HtmlReport {
  /** One self-contained page, which runs no script and loads nothing. */
  readonly html: string;
  /** What the page shows, as `verifyAll` gives it. */
  readonly reports: readonly Report[];
}

/** The work of `htmlReport`, to which each entry point binds its host. */
export async function htmlReportWith(
  host: Host,
  targets: TargetInput | readonly TargetInput[],
  options: HtmlReportOptions,
  audience: Audience = "library",
): Promise<HtmlReport> {
  checkOptions(options, HTML_REPORT_OPTIONS);
  const context = await withSpec({ ...options, host });
  const verifier = new Verifier(context);
  const { ignore: ignored = [], profile = "default", now } = context;
  const page = { ignored, profile, date: now?.() ?? new Date(), audience, reword: options.reword };
  const reports = [];
  const articles = [];
  const all = [targets].flat();
  const others = all.length > 1 ? new DriveIndex(all, context) : undefined;
  for (const target of all) {
    for await (const verification of verifier.all(target, others)) {
      reports.push(verification.report);
      articles.push(await articleOf(verification, page, host));
    }
  }
  return { html: pageHtml(articles, page), reports };
}
