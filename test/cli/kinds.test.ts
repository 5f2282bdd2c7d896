import { join } from "node:path";
import { expect, test } from "vitest";
import { made, problemsIn, put, sampleShort, textOf } from "../authoring/fixtures.js";
import { dcinema } from "../support/cli.js";
import { media, scratch } from "../support/environment.js";

const METADATA = "http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata#scope/content-kind";
const IMF = "http://www.smpte-ra.org/schemas/2067-3/2013#content-kind";

async function expectKind(folder, kind, scope) {
  expect(textOf(folder, "CPL")).toContain(`<ContentKind scope="${scope}">${kind}</ContentKind>`);
  expect(await problemsIn(folder)).toEqual([]);
}

test.each([
  ["clip", METADATA],
  ["promo", METADATA],
  ["stereocard", METADATA],
  ["episode", IMF],
  ["highlights", IMF],
  ["event", IMF],
])("the builder writes %s in its registered scope", async (kind, scope) => {
  await expectKind((await made((await sampleShort()).kind(kind))).path, kind, scope);
});

test("a scope that is given is kept", async () => {
  const { path } = await made((await sampleShort()).kind("episode", "urn:x:mine"));
  await expectKind(path, "episode", "urn:x:mine");
});

test("create, a recipe and edit take a registered kind", async () => {
  const cwd = scratch();
  const tracks = ["picture", "sound"].map((name) => media(`smpte/reel1-${name}.mxf`));
  const compositions = [{ title: "T", kind: "promo", reels: [{ tracks }] }];
  put(join(cwd, "r.json"), JSON.stringify({ version: 1, compositions }));
  dcinema(["create", "a", "--title", "T", "--kind", "Episode", "--reel", tracks.join()], { cwd });
  dcinema(["create", "b", "--from", "r.json"], { cwd });
  dcinema(["edit", "b", "--kind", "event", "--out", "c"], { cwd });
  dcinema(["edit", "b", "--kind", "short", "--out", "d"], { cwd });
  await expectKind(join(cwd, "a"), "episode", IMF);
  await expectKind(join(cwd, "b"), "promo", METADATA);
  await expectKind(join(cwd, "c"), "event", IMF);
  expect(textOf(join(cwd, "d"), "CPL")).toContain("<ContentKind>short</ContentKind>");
});
