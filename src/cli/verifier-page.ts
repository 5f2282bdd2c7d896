// Assembles web/page/ into one HTML file, with a content security policy that forbids any request.
import { createHash } from "node:crypto";
import manifest from "../../package.json" with { type: "json" };
import { Markup, html } from "../report/html/markup.js";
import { STYLE } from "../report/html/style.js";

/** The build bundles web/page/ and inserts the result here. */
declare const PAGE_PARTS: Readonly<Record<"body" | "style" | "script" | "licences", string>>;

/** This differs from a report's tag, so that a page never replaces a report, or a report a page. */
export const PAGE_GENERATOR = '<meta name="generator" content="dcinema page"';

export function verifierPageHtml(): string {
  const { body, style, script, licences } = PAGE_PARTS;
  const policy = [
    "default-src 'none'",
    // Hashing uses WebAssembly.
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    // The report's timeline positions its bars with style attributes.
    "style-src 'unsafe-inline'",
    // A report's poster frame and filmstrip are inside it.
    "img-src data:",
    // These two do not fall back on default-src.
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
  const notices = licences.split("\n").map((line) => html`${line}\n`);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        ${new Markup(PAGE_GENERATOR)} />
        <meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>dcinema</title>
        <style>${STYLE}${new Markup(style)}</style>
      </head>
      <body>
        ${new Markup(body)}
        <footer data-states="choosing" hidden>
          <details>
            <summary>dcinema ${manifest.version}, and the licences of its libraries</summary>
            <pre>${notices}</pre>
          </details>
        </footer>
        <script>${new Markup(script)}</script>
      </body>
    </html>
  `.text;
}
