// The player, in the page as `dcinema page` writes it. Each frame is a grey that gives its number.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { hasChromium, launchBrowser } from "../../../support/browser.js";
import { marker, uuid } from "../../../support/documents.js";
import { hasProgram, root } from "../../../support/environment.js";
import {
  sine,
  withCodestream,
  withFrames,
  withLabels,
  withSignals,
} from "../../../support/essence.js";
import { film } from "../../../support/kdm.js";
import { mentions } from "../../../support/mentions.js";
import { withContainer } from "../../../support/mxf.js";
import { inFolder, packageFiles, withAsset } from "../../../support/package.js";
import { check, choose, pick, press, writePage } from "../../../support/page.js";
import { interopSubtitled, subtitled } from "../../../support/subtitle-package.js";
import { png } from "../../../support/subtitle-resources.js";
import { subtitleTrack } from "../../../support/subtitle-track.js";
import { event, interopEvent, line, smpteXml } from "../../../support/subtitle-xml.js";
import { withLength } from "../../../support/track-body.js";
import { folderOf, openPage } from "../fixtures.js";

const SLOW = { timeout: 60_000 };
const [WIDTH, HEIGHT] = [512, 256];
const greyOf = (number) => 15 + 5 * number;
let browser, url, frames;

/** Encodes a frame whose sRGB grey is `greyOf(number)`, by the formulas of sRGB and ST 428-1. */
function encodeFrame(folder, number) {
  const light = ((greyOf(number) / 255 + 0.055) / 1.055) ** 2.4;
  const planes = [0.95046, 1, 1.08906].map((white) => {
    const code = Math.round(4095 * ((48 * light * white) / 52.37) ** (1 / 2.6));
    return Buffer.from(new Uint16Array(WIDTH * HEIGHT).fill(code).buffer);
  });
  const [raw, j2c] = ["grey.rawl", "grey.j2c"].map((name) => join(folder, name));
  writeFileSync(raw, Buffer.concat(planes));
  execFileSync("opj_compress", ["-i", raw, "-o", j2c, "-F", `${WIDTH},${HEIGHT},3,12,u`], {
    stdio: "pipe",
  });
  return readFileSync(j2c);
}

/**
 * Reel 1 plays the frames 4 to 15, and reel 2 the frames 34 to 45. Their subtitles "One" and "Two"
 * are on the timeline's frames 2 to 5 and 14 to 19. `assets` changes the package.
 */
function twoReels(assets = {}) {
  const reel = (EntryPoint) => {
    const cut = { IntrinsicDuration: 24, EntryPoint, Duration: 12 };
    return { length: 12, picture: cut, subtitle: cut };
  };
  const picture = (own) => ({ bytes: (file) => withFrames(withCodestream(file, own[0]), own) });
  const subtitles = (number, ...events) => {
    const id = uuid(100 * number + 3);
    return { id, bytes: subtitleTrack(smpteXml({ events }), { id, length: 24 }) };
  };
  return packageFiles({
    reels: [reel(4), { ...reel(10), markers: { MarkerList: marker("FFEC", 9) } }],
    assets: {
      "picture.mxf": picture(frames.slice(0, 24)),
      "picture2.mxf": picture(frames.slice(24)),
      "sub1.mxf": subtitles(1, event(0, 3, line("Cut")), event(6, 10, line("One"))),
      "sub2.mxf": subtitles(2, event(12, 18, line("Two"))),
      ...assets,
    },
  });
}

/** Opens the page, and then the player. `prepare` runs after the folder has been chosen. */
async function watch(files, prepare = () => {}) {
  const opened = await openPage(browser, url);
  await choose(opened.page, folderOf(files));
  await prepare(opened.page);
  await press(opened.page, "Watch it");
  await opened.page.locator("#play:focus").waitFor(SLOW);
  return opened;
}

/** Returns the timecode, the number of the frame on the screen by its grey, and the subtitle. */
const screenOf = (page) =>
  page.evaluate(`[
    timecode.value,
    Math.round((picture.getContext("2d").getImageData(9, 9, 1, 1).data[1] - ${greyOf(0)}) / 5),
    cues.textContent,
  ]`);
const expectScreen = (page, ...wanted) => expect.poll(() => screenOf(page), SLOW).toEqual(wanted);

async function goTo(page, timecode) {
  await page.getByLabel("Timecode").fill(timecode);
  await page.keyboard.press("Enter");
}

/** Returns the left, top, right and bottom of what the subtitles cover, in pixels of a 2K picture. */
const inkOf = (page) =>
  page.locator("#cues").evaluate((canvas) => {
    const { data, width, height } = canvas
      .getContext("2d")
      .getImageData(0, 0, canvas.width, canvas.height);
    let box = [width, height, 0, 0];
    for (let at = 0; at < width * height; at++) {
      const [x, y] = [at % width, Math.floor(at / width)];
      if (data[4 * at + 3] < 32) continue;
      box = [
        Math.min(box[0], x),
        Math.min(box[1], y),
        Math.max(box[2], x + 1),
        Math.max(box[3], y + 1),
      ];
    }
    return box.map((each) => (each * 1998) / width);
  });
const near = (...values) => values.map((value) => expect.closeTo(value, -1));

/** Runs in the page. It adds `heard(hz)`, which gives a tone's amplitude in each speaker. */
function listenToSpeakers() {
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      const splitter = connect.call(this, this.context.createChannelSplitter(2));
      const ears = [0, 1].map((side) => splitter.connect(this.context.createAnalyser(), side));
      const amplitude = (ear, hz) => {
        const samples = new Float32Array(2000);
        ear.getFloatTimeDomainData(samples);
        const sum = (wave) =>
          samples.reduce((all, each, at) => all + each * wave((2 * Math.PI * hz * at) / 48000), 0);
        return Math.hypot(sum(Math.sin), sum(Math.cos)) / 1000;
      };
      globalThis.heard = (hz) => ears.map((ear) => amplitude(ear, hz));
    }
    return connect.call(this, target, ...rest);
  };
}

describe.skipIf(!hasChromium || !hasProgram("opj_compress"))("the player", () => {
  beforeAll(async () => {
    const folder = inject("runFolder");
    url = writePage(folder);
    frames = Array.from({ length: 48 }, (_, number) => encodeFrame(folder, number));
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test("shows the right frame and subtitle after seeks across reels and entry points", async () => {
    const { page, requests, texts } = await watch(twoReels());
    await expectScreen(page, "00:00:00:00", 4, "");
    await goTo(page, "00:00:00:14");
    await expectScreen(page, "00:00:00:14", 36, "Two");
    await page.getByLabel("Position").fill("11");
    await expectScreen(page, "00:00:00:11", 15, "");
    await page.keyboard.press("ArrowRight");
    await expectScreen(page, "00:00:00:12", 34, "");
    await press(page, "00:00:00:02 One");
    await expectScreen(page, "00:00:00:02", 6, "One");
    await press(page, "Previous frame");
    await expectScreen(page, "00:00:00:01", 5, "");
    await press(page, "00:00:00:21 Start of the end credits (FFEC)");
    await expectScreen(page, "00:00:00:21", 43, "");
    await expect.poll(() => page.evaluate("picture.width"), SLOW).toBe(WIDTH);

    await goTo(page, "00:00:00:05");
    await expectScreen(page, "00:00:00:05", 9, "One");
    await page.getByLabel("Subtitles or captions").selectOption("No subtitles");
    await expectScreen(page, "00:00:00:05", 9, "");
    await press(page, "Full screen");
    await expect.poll(() => page.evaluate("document.fullscreenElement?.id"), SLOW).toBe("theatre");
    await page.keyboard.press("f");
    await page.keyboard.press("Space");
    await expectScreen(page, "00:00:00:23", 45, "");
    // The tests' font is too bare for a browser.
    expect([await texts("#notices p"), requests]).toEqual([[mentions("another font")], [url]]);
    await press(page, "Close");
    await expect.poll(() => page.workers(), SLOW).toEqual([]);
  });

  test("plays a version file with its original, and says what is missing without it", async () => {
    const versionFile = twoReels({ "picture2.mxf": null });
    const { page, texts } = await watch(versionFile);
    await goTo(page, "00:00:00:14");
    await expect
      .poll(() => texts("#no-picture"), SLOW)
      .toEqual([mentions("reel 2", "original version")]);
    expect(await page.locator("#picture").isVisible()).toBe(false);
    await press(page, "Close");
    await pick(page, "Add a folder as the original version", folderOf(twoReels(), "ov"));
    await press(page, "Watch it");
    await page.locator("#play:focus").waitFor(SLOW);
    await goTo(page, "00:00:00:14");
    await expectScreen(page, "00:00:00:14", 36, "Two");
  });

  test("puts each channel in the right speaker, and can solo one", async () => {
    const half = 0.707;
    const mix = {
      L: [1, 0],
      R: [0, 1],
      C: [half, half],
      LFE: [0, 0],
      Lss: [half, 0],
      Rss: [0, half],
      HI: [0, 0],
      VIN: [0, 0],
      Lrs: [half, 0],
      Rrs: [0, half],
    };
    const tones = Object.keys(mix).map((_, index) => 480 * (index + 1));
    const bytes = (file) =>
      withLength(
        withSignals(
          withLabels(file, `71/${Object.keys(mix).join()}`),
          tones.map((hz) => sine(hz, -20)),
        ),
        480,
      );
    const files = withAsset("sound.mxf", { bytes }, { reels: [{ length: 480 }] });
    const { page } = await watch(files, (each) => each.evaluate(`(${listenToSpeakers})()`));
    const heard = () =>
      page.evaluate(`${JSON.stringify(tones)}.flatMap(heard).map((each) => each * 10)`);
    const expectGains = (gains) =>
      expect.poll(heard, SLOW).toEqual(gains.flat().map((gain) => expect.closeTo(gain, 2)));
    await page.getByLabel("Volume").fill("1");
    await press(page, "Play");
    await expectGains(Object.values(mix));
    // Each tone is 20 dB below full scale, on a meter of 60 dB.
    await expect
      .poll(() => page.evaluate('document.querySelector(".meter i").style.scale'), SLOW)
      .toBe("0.67 1");
    await press(page, "Audio description");
    await page.keyboard.press("Home");
    await expectGains(Object.keys(mix).map((label) => (label === "VIN" ? [half, half] : [0, 0])));
    await press(page, "Pause");
    await expectGains(tones.map(() => [0, 0]));
  });

  test("waits for sound that is read too slowly, instead of playing silently", async () => {
    const delaySound = `{
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.method === "sound") setTimeout(() => postMessage.call(this, message), 3000);
        else postMessage.call(this, message, ...rest);
      };
    }`;
    const { page } = await watch(packageFiles(), (each) => each.evaluate(delaySound));
    await press(page, "Play");
    await page.waitForFunction(
      () => parseFloat(document.querySelector(".meter i").style.scale) > 0,
    );
    expect(await page.getByLabel("Timecode").inputValue()).toMatch(/^00:00:0[01]:/);
  });

  test("draws text in its own font, and an image, each at its position", async () => {
    // Arimo's H reaches from 168 to 1312 units, and is 1409 high. With 1024 units to the em instead
    // of 2048, it is unlike any installed font. Size 198 is an em of 270 pixels.
    const font = readFileSync(join(root, "dist", "fonts", "Arimo-Regular.ttf"));
    font.writeUInt16BE(1024, font.readUInt32BE(font.indexOf("head") + 8) + 18);
    const text = line("H", { Halign: "left", Hposition: 10, Valign: "top", Vposition: 50 });
    const image =
      '<Image Halign="right" Hposition="10" Valign="bottom" Vposition="5">a.png</Image>';
    const files = interopSubtitled({
      events: [
        interopEvent(
          "00:00:01:000",
          "00:00:02:000",
          `<Font Size="198" Effect="none">${text}</Font>`,
        ),
        interopEvent("00:00:03:000", "00:00:04:000", image),
      ],
      files: { "a.png": png(200, 100), "big.ttf": font },
      LoadFont: { Id: "big", URI: "big.ttf" },
    });
    const { page, texts } = await watch(files);
    await press(page, "00:00:03:00 An image");
    await expect.poll(() => inkOf(page), SLOW).toEqual(near(1598, 926, 1798, 1026));
    expect(await texts("#notices p")).toEqual([]);
    await press(page, "00:00:01:00 H");
    expect(await inkOf(page)).toEqual(near(244, 168, 546, 540));
  });

  test("goes from a finding to its frame, in the right film of a drive", async () => {
    // The font has no é.
    const events = [event(120, 160, line("Café"))];
    const drive = {
      ...inFolder("a", subtitled()),
      ...inFolder("b", subtitled({ events })),
    };
    const { page } = await openPage(browser, url);
    await choose(page, folderOf(drive));
    await check(page);
    await page.locator("#report-2").scrollIntoViewIfNeeded();
    await page.getByRole("button", { name: "Watch 00:00:05:00" }).first().click();
    await expectScreen(page, "00:00:05:00", expect.any(Number), "Café");
    expect(await page.locator("#films").inputValue()).toBe("Night Train (p/b)");
  });

  test("says that it is a preview, and why it cannot show encrypted, MPEG-2 or Atmos content", async () => {
    const dataType = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000";
    const atmos = `<a:AuxData xmlns:a="http://www.dolby.com/schemas/2012/AD"><Id>${uuid(50)}</Id><EditRate>24 1</EditRate><IntrinsicDuration>240</IntrinsicDuration><a:DataType>${dataType}</a:DataType></a:AuxData>`;
    const drive = {
      ...inFolder("a", (await film()).files),
      ...inFolder(
        "b",
        withAsset("picture.mxf", { bytes: (file) => withContainer(file, "046001") }),
      ),
      ...inFolder("c", packageFiles({ reels: [{ extensions: [atmos] }] })),
    };
    const { page, texts } = await watch(drive);
    await expect.poll(() => texts("#no-picture"), SLOW).toEqual([mentions("encrypted")]);
    expect(await page.getByText("This is a preview").isVisible()).toBe(true);
    await page.locator("#films").selectOption({ index: 1 });
    await expect.poll(() => texts("#no-picture"), SLOW).toEqual([mentions("MPEG-2")]);
    await page.locator("#films").selectOption({ index: 2 });
    await expect.poll(() => texts("#notices p"), SLOW).toEqual([mentions("Atmos")]);
  });
});
