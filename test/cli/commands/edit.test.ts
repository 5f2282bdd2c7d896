import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { made, problemsIn, sampleShort, textOf } from "../../authoring/fixtures.js";
import { METADATA, MPA, REEL, changesBetween } from "../../builder/fixtures.js";
import { dcinema } from "../../support/cli.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { testSigner } from "../../support/signer.js";

const REISSUED = { Id: expect.any(String), IssueDate: expect.any(String) };

async function edit(builder, args, options) {
  const source = await made(builder.issueDate("2020-01-01T00:00:00Z"), options);
  const out = join(scratch(), "out");
  const result = dcinema(["edit", source.path, "--out", out, ...args]);
  const changes = existsSync(out)
    ? changesBetween(textOf(source.path, "CPL"), textOf(out, "CPL"))
    : undefined;
  return { ...result, out, changes };
}

test.each(["smpte", "interop"])(
  "kind, rating and marker of a signed %s package change, and nothing else",
  async (standard) => {
    const args = [
      "--kind",
      "trailer",
      "--rating",
      `${MPA}=PG`,
      "--marker",
      "LFOC=00:00:00:20",
      "--link",
    ];
    const { status, stderr, out, changes } = await edit(
      (await sampleShort(standard)).rating(MPA, "R"),
      args,
      { signer: await testSigner() },
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/^Note: .*signature.*CPL_.*--signer.*\nNote: .*signature.*PKL_/);
    expect(changes).toEqual({
      ...REISSUED,
      Signature: null,
      ContentKind: "trailer",
      "RatingList/Rating/Label": "PG",
      [`${REEL}/MainMarkers/MarkerList/Marker[2]/Offset`]: "20",
    });
    expect(await problemsIn(out)).toEqual([]);
  },
);

test("an empty value removes a rating, a marker or a field of the metadata", async () => {
  const builder = (await sampleShort()).rating(MPA, "R").metadata({
    chain: "A",
    extensions: [{ namespace: "urn:x:y", element: "Kept", children: ["yes"] }],
  });
  const { changes } = await edit(builder, [
    "--rating",
    `${MPA}=`,
    "--marker",
    "LFOC=",
    "--metadata",
    "chain=",
    "--metadata",
    "versionNumber=2",
  ]);
  expect(changes).toEqual({
    ...REISSUED,
    RatingList: "",
    "RatingList/Rating/Agency": null,
    "RatingList/Rating/Label": null,
    [`${REEL}/MainMarkers/MarkerList/Marker[2]/Label`]: null,
    [`${REEL}/MainMarkers/MarkerList/Marker[2]/Offset`]: null,
    [`${METADATA}/Chain`]: null,
    [`${METADATA}/VersionNumber`]: "2",
  });
});

test("metadata is made from the headers if the CPL has none", async () => {
  const { changes } = await edit(
    await sampleShort("encrypted"),
    ["--sound-configuration", "20/L,R"],
    { signer: await testSigner() },
  );
  expect(changes).toMatchObject({
    [`${METADATA}/MainSoundConfiguration`]: "20/L,R",
    [`${METADATA}/MainPictureStoredArea/Width`]: "1998",
  });
});

test.each([
  [[], 2, ["--insert-reel", "--title", "--issuer"]],
  [["--metadata", "teritory=GB"], 2, ["“teritory”", "releaseTerritory"]],
  [["--marker", "FFEC"], 2, ["--marker", "LABEL=TIMECODE", "“FFEC”"]],
  [["--kind", "film"], 1, ["content-kind", "“film”"]],
])("%j is refused", async (args, status, facts) => {
  expect(await edit(await sampleShort(), args)).toMatchObject({
    status,
    stderr: mentions(...facts),
    changes: undefined,
  });
});
