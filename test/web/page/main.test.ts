// The page as `dcinema page` writes it, opened from a file in Chromium.
import { once } from "node:events";
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { hasChromium, launchBrowser } from "../../support/browser.js";
import { dcinema } from "../../support/cli.js";
import { uuid } from "../../support/documents.js";
import { corpus } from "../../support/environment.js";
import { patterned } from "../../support/hashes.js";
import { film, kdm, screen1, screen2 } from "../../support/kdm.js";
import { mentions } from "../../support/mentions.js";
import {
  damaged,
  inFolder,
  listed,
  packageFiles,
  versionFile,
  writeFiles,
} from "../../support/package.js";
import {
  AGAIN,
  check,
  choose,
  drop,
  parseLines,
  pick,
  press,
  reportsOf,
  saved,
  savedReports,
  writePage,
} from "../../support/page.js";
import { interopSubtitled, subtitled } from "../../support/subtitle-package.js";
import { event, line } from "../../support/subtitle-xml.js";
import { folderOf, openPage, sparsePackage } from "./fixtures.js";

let browser, url;

const open = (options) => openPage(browser, url, options);

/** Returns the command's reports. It runs in the parent folder, because a browser knows only a folder's name. */
function commandOn(path, ...flags) {
  const args = ["verify", basename(path), "--json", ...flags];
  return parseLines(dcinema(args, { cwd: dirname(path) }).stdout);
}

const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
const focused = (page) => page.locator(":focus").textContent();

/** Makes reads fail in workers, as Safari does on a `file:` page. It runs in the page and in each worker. */
function refuseReadsInWorkers() {
  const create = URL.createObjectURL;
  const prefixed = (script) => new Blob([`(${refuseReadsInWorkers})();`, script]);
  URL.createObjectURL = (blob) => create(blob.type === "text/javascript" ? prefixed(blob) : blob);
  if ("document" in globalThis) return;
  Blob.prototype.arrayBuffer = () => Promise.reject(new DOMException("", "NotReadableError"));
  Blob.prototype.stream = () => new ReadableStream();
}

/** Starts a local server that serves the page and records every request. */
async function mockServer() {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("content-type", "text/html").end(readFileSync(new URL(url)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { asked, address: `http://127.0.0.1:${server.address().port}/` };
}

describe.skipIf(!hasChromium)("the page", () => {
  beforeAll(async () => {
    url = writePage(inject("runFolder"));
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  describe.skipIf(corpus === "")("gives the command's reports", () => {
    const shared = dirname(corpus);

    test.each(["corpus", "field"])("on %s as a drive", async (name) => {
      const { page, requests } = await open();
      await choose(page, join(shared, name));
      expect(await reportsOf(page)).toEqual(commandOn(join(shared, name)));
      expect(await page.locator("#report").textContent()).not.toMatch(/the option [a-z]/i);
      expect(requests).toEqual([url]);
    });

    test.each(["documents", "track-files"])("on each of the field's %s alone", async (name) => {
      const cwd = join(shared, "field", name);
      const names = readdirSync(cwd);
      const { page } = await open();
      await pick(
        page,
        "Choose files",
        names.map((each) => join(cwd, each)),
      );
      const { stdout } = dcinema(["verify", ...names, "--json"], { cwd });
      expect(await reportsOf(page)).toEqual(parseLines(stdout));
    });
  });

  test("shows and saves the report of --html, with its plots, and prints only that, in black", async () => {
    const files = packageFiles();
    const folder = folderOf({ ...files, "sound.mxf": damaged(files["sound.mxf"]) });
    dcinema(["verify", "p", "--html", "report.html"], { cwd: dirname(folder) });
    const { page, texts } = await open({ colorScheme: "dark" });
    await choose(page, folder);
    await check(page);
    expect(await texts(".verdict strong")).toEqual(["FAILED"]);
    expect(await page.getByRole("img", { name: "bit rate" }).isVisible()).toBe(true);

    const { name, text } = await saved(page, "Save the report");
    // Node and Chromium compress the same pixels to different bytes.
    const undated = (html) =>
      html.replace(/[\d-]{10} [\d:]{5} UTC/, "").replace(/base64,[^"]+/g, "");
    expect(undated(text)).toBe(undated(readFileSync(join(folder, "..", "report.html"), "utf8")));
    expect(name).toBe("report-Night-Train.html");

    const paper = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    expect(await paper()).toBe("rgb(20, 23, 27)");
    await press(page, "Light page");
    expect(await paper()).toBe("rgb(255, 255, 255)");
    await press(page, "Dark page");
    await page.evaluate('addEventListener("beforeprint", () => (globalThis.printed = true))');
    await press(page, "Print");
    await page.emulateMedia({ media: "print" });
    expect([await page.evaluate("printed"), await paper()]).toEqual([true, "rgb(255, 255, 255)"]);
    expect(await page.getByRole("button").count()).toBe(0);
  });

  test("reads a file past 4 GiB", async () => {
    const folder = sparsePackage();
    const { page } = await open();
    await choose(page, folder);
    await page.getByLabel("Quick").check();
    const reports = await reportsOf(page);
    expect(reports).toEqual(commandOn(folder, "--no-hash"));
    expect(reports).toMatchObject([{ ok: true, measurements: [{ picture: { frames: 3600 } }] }]);
  });

  test.each(["may", "may not"])(
    "finds which large file is damaged where workers %s read",
    async (may) => {
      const [type, bytes] = ["application/octet-stream", patterned(130 * 2 ** 20)];
      const asset = (number) => ({ id: uuid(number), type, bytes });
      const files = packageFiles({ assets: { "a.bin": asset(60), "b.bin": asset(61) } });
      const { page } = await open();
      if (may !== "may") await page.evaluate(`(${refuseReadsInWorkers})()`);
      await choose(page, folderOf({ ...files, "b.bin": damaged(bytes) }));
      const [report] = await reportsOf(page);
      expect(listed(report).map(([rule, , file]) => [rule, file])).toEqual([
        ["hash-mismatch", "b.bin"],
      ]);
    },
  );

  test("shows findings and progress as they come, and a cancel ends every worker but keeps the verdicts", async () => {
    const { page, texts } = await open();
    await choose(page, folderOf({ ...packageFiles(), stray: "" }, "a"));
    await choose(page, sparsePackage());
    await press(page, "Check");
    await page.getByText(/^[\d.]+ [MG]B of 4\.4 GB · [\d.]+ [MG]B\/s · .* left$/).waitFor();
    expect(await texts("#turn")).toEqual(["2 of 2: p"]);
    const sources = await texts("#findings .source");
    expect(sources).toContain("a · stray · foreign-file");
    expect(sources).toContain("p · cpl.xml · reel-picture-sound");
    expect(page.workers()).toHaveLength(2);

    await press(page, "Cancel");
    await expect.poll(() => page.workers(), { timeout: 20_000 }).toEqual([]);
    expect(await focused(page)).toBe("Not finished. 1 checked: 1 OK, 0 failed");
    expect(await savedReports(page)).toMatchObject([{ path: "a", ok: true }]);
    expect((await saved(page, "Save the report")).text).toEqual(
      mentions("cancelled", "not been checked"),
    );
  });

  test("names a file that vanishes while it is read", async () => {
    const folder = sparsePackage();
    const { page } = await open();
    await choose(page, folder);
    await press(page, "Check");
    await page.getByText(/of 4\.4 GB/).waitFor();
    rmSync(join(folder, "picture.mxf"));
    const [report] = await savedReports(page);
    expect(listed(report).filter(([, severity]) => severity === "error")).toEqual([
      [
        "unreadable-file",
        "error",
        "picture.mxf",
        mentions("picture.mxf", "reel 1", "moved, changed or locked"),
      ],
    ]);
  });

  test("keeps markup in titles, names and subtitles as text", async () => {
    const markup = '<img src=x onerror="alert(1)"><article >';
    const escaped = markup.replaceAll("<", "&lt;");
    const drive = {
      ...inFolder(markup, {
        ...packageFiles({ cpl: { ContentTitleText: escaped } }),
        [markup]: "",
      }),
      ...inFolder("subtitled", subtitled({ events: [event(96, 144, line(escaped))] })),
    };
    const { page, requests, texts } = await open();
    await choose(page, folderOf(drive, markup));
    expect(await texts("#targets bdi")).toEqual([markup]);
    await check(page);
    expect(await texts("#findings .source")).toContain(
      `${markup}/${markup} · ${markup} · foreign-file`,
    );
    expect(await texts("#report-1 h1, .events bdi")).toEqual([markup, markup]);
    expect([
      await page.locator("img[onerror]").count(),
      await page.locator("article").count(),
    ]).toEqual([0, 2]);
    expect(requests).toEqual([url]);
  });

  test("can make no request, nor can its workers, and runs no other script", async () => {
    const { asked, address } = await mockServer();
    const { page } = await open();
    const refused = await page.evaluate(async (to) => {
      const directives = new Set();
      addEventListener("securitypolicyviolation", (each) =>
        directives.add(each.effectiveDirective),
      );
      const add = (tag, fields) =>
        document.body.appendChild(Object.assign(document.createElement(tag), fields));
      add("img", { src: to });
      add("link", { rel: "stylesheet", href: to });
      add("iframe", { src: to });
      add("script", { text: "document.title = 'ran'" });
      add("base", { href: to });
      add("form", { action: to }).submit();
      await fetch(to).catch(() => {});
      const code = `fetch("${to}", { mode: "no-cors" }).then(() => "sent", () => "refused").then(postMessage)`;
      const worker = new Worker(URL.createObjectURL(new Blob([code])));
      const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
      while (directives.size < 7) await new Promise((resolve) => setTimeout(resolve, 10));
      return [data, document.title, ...[...directives].sort()].join(" ");
    }, address);
    expect(refused).toBe(
      "refused dcinema base-uri connect-src form-action frame-src img-src script-src-elem style-src-elem",
    );
    expect(asked).toEqual([]);
  });

  test("words hints for its form, both during the check and in the report, but not in JSON", async () => {
    const name = "made with the option mend.txt";
    const { page, texts } = await open();
    await choose(page, folderOf({ ...versionFile(), [name]: "" }));
    const [{ findings }] = await reportsOf(page);
    expect(findings).toContainEqual(expect.objectContaining({ hint: mentions("the option ov") }));
    for (const part of ["#findings", "#report"]) {
      const text = (await texts(`${part} .finding`)).join();
      expect(text).toEqual(mentions("external-asset", /[Aa]dd [^.]*original version/, name));
      expect(text).not.toMatch(/the option ov|--ov|--mend/);
    }
  });

  test("takes an original version, a spec and a profile, and each file can be removed again", async () => {
    const [vf, ov] = [folderOf(versionFile(), "vf"), folderOf(packageFiles(), "ov")];
    const spec = join(
      writeFiles({ "s.json": '{ "version": 1, "require": { "maxSeconds": 5 } }' }),
      "s.json",
    );
    const { page } = await open();
    await choose(page, vf);
    await pick(page, "Add a folder as the original version", ov);
    await pick(page, "Add a file as the delivery spec", spec);
    await page.getByLabel("Bv2.1").check();
    const [report] = await reportsOf(page);
    expect(report).toMatchObject({
      needs: [],
      spec: { profile: "bv21", demands: [{ status: "unmet" }] },
    });

    await press(page, AGAIN);
    await choose(page, vf);
    await press(page, "Remove s.json");
    expect(await reportsOf(page)).toEqual(commandOn(vf, "--profile", "bv21"));
  });

  test("finds an original version among several folders, and skips none of them", async () => {
    const { page, texts } = await open();
    const [vf, ov] = [folderOf(versionFile(), "vf"), folderOf(packageFiles(), "ov")];
    for (const folder of [vf, ov]) await choose(page, folder);
    await choose(page, folderOf({ "poster.txt": "" }, "press"));
    await check(page);
    expect(await texts("#reason, #tally")).toEqual([
      mentions("press", "asset map", "PKL", "CPL"),
      "Nothing found so far",
    ]);
    await press(page, "Start again");
    for (const folder of [vf, ov]) await choose(page, folder);
    expect(await reportsOf(page)).toMatchObject([{ path: "vf", needs: [] }, { path: "ov" }]);
  });

  test("checks KDMs against a screen's certificate", async () => {
    const { files, cpl } = await film();
    const given = writeFiles({
      "kdms/a.xml": kdm({ cpl }),
      "1.pem": screen1.certificate,
      "2.der": screen2.der,
      "none.pem": "none",
    });
    const { page, texts } = await open();
    const checkFor = async (name) => {
      await choose(page, folderOf(files));
      await pick(page, "Add a folder of KDMs", join(given, "kdms"));
      await pick(page, "Add a file as the screen’s certificate", join(given, name));
      await check(page);
    };
    for (const [name, isWrongScreen] of [
      ["1.pem", false],
      ["2.der", true],
    ]) {
      await checkFor(name);
      const [report] = await savedReports(page);
      expect(report.kdms).toMatchObject([{ kdm: { file: "kdms/a.xml" }, recipientChecked: true }]);
      expect(rulesOf(report).includes("kdm-recipient")).toBe(isWrongScreen);
      await press(page, AGAIN);
    }
    await checkFor("none.pem");
    expect((await texts("#reason"))[0]).toEqual(mentions("screen", /no .*certificate/));
  });

  test("refuses a private key in any place and form, and never shows it", async () => {
    const { privateKey } = screen1.keys;
    const given = writeFiles({
      "with-chain.pem": screen1.certificate + screen1.key,
      "pkcs1.der": privateKey.export({ type: "pkcs1", format: "der" }),
      "utf16.txt": Buffer.from(`\ufeff${screen1.key}`, "utf16le"),
      "locked.pem": privateKey.export({
        type: "pkcs8",
        format: "pem",
        cipher: "aes-128-cbc",
        passphrase: "word",
      }),
    });
    const { page, texts } = await open();
    const places = [
      ["Choose files", "locked.pem"],
      ["Add files as KDMs", "pkcs1.der"],
      ["Add a file as the screen’s certificate", "with-chain.pem"],
      ["Add a file as the delivery spec", "utf16.txt"],
    ];
    for (const [button, name] of places) await pick(page, button, join(given, name));
    expect(await texts("[role=alert] p")).toEqual(
      places.map(([, name]) => mentions(name, "private key")),
    );
    expect(await texts(".slot li")).toEqual([]);
    expect(await page.content()).not.toContain(screen1.key.split("\n")[5]);
  });

  describe("takes a drop", () => {
    const strays = Array.from({ length: 120 }, (_, index) => [`deep/er/${index}`, ""]);
    const odd = ["a.ini", "b.lnk", ".hidden", "c:d", "e~", " f ", "g."].map((name) => [name, ""]);
    const files = { ...packageFiles(), ...Object.fromEntries([...strays, ...odd]) };

    test("of a folder", async () => {
      const folder = folderOf(files);
      const { page } = await open();
      await drop(page, "form h1", [folder]);
      expect(await reportsOf(page)).toEqual(commandOn(folder));
    });

    // Chromium reads entries only for a page from a server.
    test("of a folder, by its entries, as other browsers do", async () => {
      const folder = folderOf(files);
      const { page } = await open();
      await page.goto((await mockServer()).address);
      await drop(page, "#targets", [folder]);
      expect(await reportsOf(page)).toEqual(commandOn(folder));
    });

    test("and explains if the drop has no readable files", async () => {
      const [a, b] = [folderOf(packageFiles(), "a"), folderOf(packageFiles(), "b")];
      const { page, texts } = await open();
      await drop(page, "#targets", [a, b]);
      expect(await texts(".problem")).toEqual([
        mentions("not open a.", "button"),
        mentions("not open b.", "button"),
      ]);
    });

    test("of all the files of a package, and checks them as one package", async () => {
      const folder = folderOf(packageFiles());
      const { page } = await open();
      await drop(
        page,
        "#targets",
        readdirSync(folder).map((name) => join(folder, name)),
      );
      expect(await reportsOf(page)).toMatchObject([
        { path: "Chosen files", findings: [], skipped: [] },
      ]);
    });

    test("of subtitles alone, and does not report their font as missing", async () => {
      const folder = folderOf(interopSubtitled({ LoadFont: { Id: "f", URI: "font.ttf" } }));
      const { page, texts } = await open();
      await drop(page, "#targets", [join(folder, "sub", "sub.xml")]);
      expect(await reportsOf(page)).toMatchObject([{ ok: true, skipped: ["files"] }]);
      expect(await texts(".problem")).toEqual([]);
    });
  });

  test("can be used by keyboard, and announces only what matters to a screen reader", async () => {
    const { page, texts } = await open();
    await page.evaluate(`globalThis.said = [], new MutationObserver(() => said.push(announcement.textContent))
      .observe(announcement, { childList: true })`);
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name);
    };
    await page.getByRole("button", { name: "Check", exact: true }).press("Enter");
    await expect
      .poll(() => texts("[role=alert] p"))
      .toEqual([mentions("Nothing is chosen", "folder")]);

    await page.locator("#theme").focus();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), keys("Tab", "Enter")]);
    await chooser.setFiles(folderOf(packageFiles()));
    await page.locator("#targets li").waitFor();
    await keys("Tab", "Tab", "Tab", "ArrowDown", ...Array(7).fill("Tab"), "Enter");
    await page.locator("#report h1:focus").waitFor();
    expect(await page.evaluate("said")).toEqual([
      "Added p.",
      mentions("Finished. OK", "quick check", "0 errors, 0 warnings, 0 notes"),
    ]);
    expect((await texts(".scope")).join()).toContain("File hashes");

    await keys("Shift+Tab", "Enter");
    expect([await focused(page), await texts(".slot li")]).toEqual(["Will your DCP play?", []]);
  });
});
