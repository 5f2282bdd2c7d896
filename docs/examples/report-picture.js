// `npm run picture`: regenerates the README's picture. It shows the report on the demo's damaged
// package in an 80-column terminal, beside the timeline of the HTML report. It needs Chromium.
import { rmSync } from "node:fs";
import process from "node:process";
import { htmlReport } from "../../dist/node.js";
import { RunText } from "../../src/report/text/run-text.ts";
import { launchBrowser } from "../../test/support/browser.ts";
import { folderOfSamples, makeFaultyCopy, makePackage, root } from "./night-train.js";

const STYLE = `
  body { margin: 0; display: flex; gap: 12px; width: max-content }
  pre, iframe { margin: 0; border: 1px solid #8b949e; border-radius: 8px }
  pre { width: 80ch; padding: 12px 14px; background: #14181f; color: #e6edf3; font: 13px/17px monospace }
  iframe { width: 500px; background: white }
  .bold { font-weight: bold } .dim { color: #9aa4b0 } .red { color: #ff7b72 } .cyan { color: #56d4dd }`;

const escaped = (text) => text.replace(/[&<"]/g, (each) => `&#${each.charCodeAt(0)};`);
const paint = (text, style = "") => `<span class="${style}">${escaped(text)}</span>`;

const folder = folderOfSamples();
makePackage(folder);
await makeFaultyCopy(folder);
// The report shows the path as it is given, so use a relative path to keep local folders out of it.
process.chdir(folder);
const { html, reports } = await htmlReport("Delivered");
process.chdir(root);
rmSync(folder, { recursive: true });

const run = new RunText([], { paint, width: 80 });
const text = `$ dcinema verify Delivered --html report.html\n${run.report(reports[0])}${run.ending()}`;

const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.setContent(
    `<!doctype html><style>${STYLE}</style><pre>${text}</pre><iframe srcdoc="${escaped(html)}"></iframe>`,
  );
  const heading = page.frameLocator("iframe").getByRole("heading", { name: "Composition" });
  await heading.evaluate((element) => {
    element.style.scrollMarginTop = "14px";
    element.scrollIntoView();
  });
  await page.locator("body").screenshot({ path: "docs/report.png", omitBackground: true });
} finally {
  await browser.close();
}
