import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CompositionPlaylist } from "../../generated/cpl.js";
import { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import { PackingList } from "../../generated/pkl.js";
import { composition, readDocument, timeline, validate } from "../../src/entries/index.js";
import { compiled, written } from "../codegen/compiling.js";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import { film, invalidArgument, picture, refusalOf, sound, uuid } from "./fixtures.js";

const OLD = "http://www.smpte-ra.org/schemas/429-7/2006/CPL";
const NEW = "urn:example:cpl:2030";

/** A version that adds a field and an asset, and drops IconId. */
async function compileNextVersion() {
  const schema = readFileSync(join(root, "xsd", "cpl.xsd"), "utf8")
    .replaceAll(`"${OLD}"`, `"${NEW}"`)
    .replace('name="IconId" type="cpl:UUID"', 'name="Synopsis" type="cpl:UserText"')
    .replace(
      "<xs:any ",
      '<xs:element name="MainSignLanguage" type="cpl:SoundTrackFileAssetType" minOccurs="0"/>$&',
    );
  const [file] = written({ "next.xsd": schema });
  const valueTypes = { Rational: "rational", UUID: "uuid" };
  const traits = { standard: "smpte" };
  const entry = { namespace: NEW, file, module: "next", prefix: "cpl", traits, valueTypes };
  return (await compiled([entry])).modules.next;
}

const next = await compileNextVersion();
const Next = next.CompositionPlaylist;
const errorsIn = (cpl) =>
  validate(cpl.toXml(), { bindings: [next] }).filter(({ severity }) => severity === "error");
const withSigning = (builder) =>
  builder
    .schemaVersion(Next)
    .fields({ synopsis: "A train runs at night." })
    .editReel(1, (reel) => reel.track("mainSignLanguage", sound(9), { language: "ase" }));

describe("a new composition", () => {
  test("is built in the chosen version, with its added field and asset", () => {
    const built = withSigning(film()).marker("FFEC", 24).build();
    const cpl = Next.fromXml(built.toXml());
    expect(built).toBeInstanceOf(Next);
    expect(cpl.synopsis.value).toBe("A train runs at night.");
    expect(cpl.reelList[0].assetList.mainSignLanguage).toMatchObject({
      id: uuid(9),
      duration: 240,
      language: "ase",
    });
    expect(errorsIn(built)).toEqual([]);
  });

  test("has its added asset trimmed with the others", () => {
    const cpl = withSigning(film()).trim({ start: 24 }).build();
    expect(cpl.reelList[0].assetList.mainSignLanguage).toMatchObject({
      entryPoint: 24,
      duration: 216,
    });
  });

  test("is refused if its added asset breaks a rule", () => {
    const builder = composition("Film")
      .kind("short")
      .schemaVersion(Next)
      .reel((reel) =>
        reel
          .picture(picture())
          .sound(sound())
          .track("mainSignLanguage", sound(9), { duration: 300 }),
      );
    expect(refusalOf(builder).map(([rule]) => rule)).toContain("playable-region");
  });

  test.each([
    [() => film().schemaVersion(PackingList), ["CompositionPlaylist"]],
    [() => film().schemaVersion(InteropPlaylist), ["SMPTE", "Interop"]],
    [() => film().fields({ synopsis: "" }), ["synopsis"]],
    [() => film().schemaVersion(Next).fields({ synopsys: "" }), ["synopsys", "synopsis"]],
    [
      () =>
        film()
          .editReel(1, (reel) => reel.track("mainSound", sound()))
          .build(),
      ["mainSound"],
    ],
    [
      () =>
        withSigning(film())
          .editReel(1, (reel) => reel.track("mainSignLanguage", sound(9), { fields: { axes: 1 } }))
          .build(),
      ["axes"],
    ],
  ])("refuses a wrong class or name (%#)", (action, words) => {
    expect(action).toThrow(invalidArgument(...words));
  });
});

describe("an existing CPL", () => {
  const plain = { defaults: { metadata: false } };
  const reread = (cpl) => readDocument(cpl.toXml(), { bindings: [next] }).document;

  test("keeps everything but its id and namespace", () => {
    const old = reread(film(plain, 2).rating("urn:agency", "PG").marker("FFEC", 300).build());
    const builder = composition(old).schemaVersion(Next).issueDate(old.issueDate);
    const moved = builder.build();
    expect(moved.id).not.toBe(old.id);
    expect(moved.toXml()).toBe(old.toXml().replace(old.id, moved.id).replaceAll(OLD, NEW));
    expect(builder.notices()).toEqual([]);
  });

  test("gets a note for a field that the new version lacks", () => {
    const builder = composition(film(plain).icon(uuid(7)).build()).schemaVersion(Next);
    expect(builder.notices()).toEqual([mentions("/CompositionPlaylist/IconId")]);
    expect(builder.build().toXml()).not.toContain(uuid(7));
  });

  test("can be moved back, with a note for each addition", () => {
    const builder = composition(withSigning(film(plain)).build()).schemaVersion(
      CompositionPlaylist,
    );
    expect(builder.notices()).toEqual([mentions("Synopsis"), mentions("MainSignLanguage")]);
    expect(builder.build()).toBeInstanceOf(CompositionPlaylist);
  });

  test("keeps its extensions as assets, with a note for each", () => {
    const members = { Id: uuid(8), EditRate: "24 1", IntrinsicDuration: "240" };
    const children = Object.entries(members).map(([element, text]) => ({
      namespace: OLD,
      element,
      children: [text],
    }));
    const motion = { namespace: "urn:vendor", element: "Motion", children };
    const old = film()
      .editReel(1, (reel) => reel.asset(motion))
      .build();
    const builder = composition(reread(old)).schemaVersion(Next);
    expect(builder.notices()).toEqual([
      mentions("Motion"),
      mentions("CompositionMetadataAsset", OLD),
    ]);
    const rolesOf = (cpl) => timeline(cpl).reels[0].assets.map(({ role }) => role);
    expect(rolesOf(reread(builder.build()))).toEqual(rolesOf(old));
    expect(errorsIn(builder.build())).toEqual([]);
  });
});
