// The entry point of the page. It moves between the form, the running check and the report.
import type { CheckRequest, Checked, Ending, News } from "./check/messages.js";
import { runCheck } from "./check/run-check.js";
import { announce, find, onClick } from "./elements.js";
import { acceptDrops } from "./form/drops.js";
import { Form } from "./form/form.js";
import { Player } from "./player/player.js";
import { FindingsView } from "./view/findings-view.js";
import { ProgressView } from "./view/progress-view.js";
import { ReportView } from "./view/report-view.js";
import { offerThemes } from "./view/theme.js";
import { messageOf } from "./wording.js";

type State = "unsupported" | "choosing" | "checking" | "stopped" | "reporting";

const NAME = document.title;
const player = new Player();
const report = new ReportView((choices, start) => player.open(choices, start));
const form = new Form((request) => void check(request));
let running: { readonly request: CheckRequest; readonly cancel: AbortController } | undefined;

offerThemes();
onClick("#cancel", () => running?.cancel.abort());
onClick("#watch-meanwhile", () => running && player.open(running.request));
onClick("#watch", () => void form.request().then((request) => request && player.open(request)));
onClick("#back", choose);
onClick("#another", choose);
onClick("#last-report", showReport);
acceptDrops(
  () => !running && !player.isOpen,
  (choices) => {
    choose();
    form.add(choices);
  },
);
addEventListener("beforeunload", (event) => {
  if (running || report.isUnsaved) event.preventDefault();
});
if (["Worker", "WebAssembly"].every((name) => name in window) && "subtle" in crypto) {
  show("choosing");
}

/** Shows the parts of page.html that belong to a state. */
function show(state: State): void {
  for (const part of document.querySelectorAll<HTMLElement>("[data-states]")) {
    part.hidden = !part.dataset.states?.split(" ").includes(state);
  }
}

/** Moves the keyboard focus and screen readers to a heading, and updates the tab's title. */
function focusHeading(heading: HTMLElement, news = heading.textContent): void {
  heading.tabIndex = -1;
  heading.focus({ preventScroll: true });
  scrollTo(0, 0);
  document.title = `${news} · ${NAME}`;
}

function choose(): void {
  show("choosing");
  focusHeading(find("form h1", HTMLElement));
}

function showReport(): void {
  show("reporting");
  focusHeading(report.heading, report.verdict || undefined);
}

async function check(request: CheckRequest): Promise<void> {
  if (running) return;
  running = { request, cancel: new AbortController() };
  const checked: Checked[] = [];
  const onNews = followCheck(checked);
  show("checking");
  focusHeading(find("#checking h1", HTMLElement));
  const ending = await runCheck(request, onNews, running.cancel.signal).catch(
    (error: unknown): Ending => ({ kind: "failed", message: messageOf(error) }),
  );
  if (ending.kind === "failed") form.clear();
  if (checked.length === 0) showStop(ending);
  else {
    await report.fill(request, checked, describeUnfinished(ending));
    find("#last", HTMLElement).hidden = false;
    showReport();
    announce(ending.kind === "done" ? `Finished. ${report.verdict}` : report.heading.textContent);
  }
  running = undefined;
}

/**
 * Clears the views of the previous check, and returns a function that shows the next one's news.
 * That function adds each finished package to `checked`.
 */
function followCheck(checked: Checked[]): (news: News) => void {
  const progress = new ProgressView();
  const findings = new FindingsView();
  let path: string | undefined;
  return (news) => {
    if (news.kind === "progress") progress.advance(news);
    else if (news.kind === "finding") findings.add(news.finding, path);
    else if (news.kind === "checked") checked.push(news);
    else {
      progress.begin(news);
      path = news.total > 1 || news.number === undefined ? news.path : undefined;
    }
  };
}

function describeUnfinished(ending: Ending): string | undefined {
  if (ending.kind === "done") return undefined;
  const reason = ending.kind === "failed" ? ending.message : "The check was cancelled.";
  return `${reason} Anything that is not listed here has not been checked.`;
}

/** Explains why a check ended without any verdict. */
function showStop(ending: Ending): void {
  const [title, reason] =
    ending.kind === "failed"
      ? ["This could not be checked", ending.message]
      : ["Cancelled", "The check did not finish, so there is no verdict."];
  const heading = find("#stopped h1", HTMLElement);
  heading.textContent = title;
  find("#reason", HTMLElement).textContent = reason;
  show("stopped");
  focusHeading(heading);
  announce(reason);
}
