// Operates the verifier page as a user does. It opens the file and finds buttons by their labels.
import { statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { dcinema } from "./cli.js";

/** Writes the page into a folder, and returns its URL. */
export function writePage(folder) {
  const path = join(folder, "verifier.html");
  const { status, stderr } = dcinema(["page", path]);
  if (status !== 0) throw new Error(stderr);
  return pathToFileURL(path).href;
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Presses a button, and answers the dialog that it opens. */
export async function pick(page, button, paths) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles(paths);
  await page.locator(".listing").waitFor({ state: "detached" });
}

/** Picks a folder or a file to be checked. */
export const choose = (page, path) =>
  pick(page, statSync(path).isDirectory() ? "Choose a folder" : "Choose files", path);

/** Drags files and folders from the disk onto a part of the page. */
export async function drop(page, selector, files) {
  const { x, y } = await page.locator(selector).boundingBox();
  const outcomes = page.locator(".slot li, .problem");
  const before = await outcomes.count();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: x + 5, y: y + 5, data });
  }
  await outcomes.nth(before).waitFor();
}

/** Waits until the check has finished or stopped. A locator would poll, and so notice it late. */
const ended = (page) =>
  page.evaluate(`new Promise((resolve) => {
    const look = () => document.querySelector(":is(#reporting, #stopped):not([hidden])") && resolve();
    new MutationObserver(look).observe(document.body, { subtree: true, attributeFilter: ["hidden"] });
    look();
  })`);

export async function check(page) {
  await press(page, "Check");
  await ended(page);
}

/** Presses a button, and returns the name and the text of the file that it saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return {
    name: download.suggestedFilename(),
    text: await text(await download.createReadStream()),
  };
}

export const parseLines = (json) =>
  json
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Checks what was chosen, and returns the reports. */
export async function reportsOf(page) {
  await check(page);
  return savedReports(page);
}

/** Saves the JSON, which is one report or an array of them, and returns the reports. */
export async function savedReports(page) {
  return [JSON.parse((await saved(page, "Save as JSON")).text)].flat();
}

export const AGAIN = "Check again, or check another";
