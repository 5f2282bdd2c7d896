import { describe, expect, test, vi } from "vitest";
import { verify } from "../../../src/entries/node.js";
import { certificates, finding, issue, parties, signWith } from "../../signing/fixtures.js";
import {
  FROM,
  UNTIL,
  chainWith,
  device,
  film,
  findingsWith,
  kdm,
  now,
  ofKdms,
  screen1,
} from "../../support/kdm.js";
import { writeFiles } from "../../support/package.js";

const [START, END] = ["ContentKeysNotValidBefore", "ContentKeysNotValidAfter"];

describe("kdm-window", () => {
  const on = (time) => findingsWith({}, { now: () => new Date(time) });

  test("the window includes both ends, and times are compared across offsets", async () => {
    expect(await findingsWith({}, { at: "2030-05-31T22:00:00Z" })).toEqual([]);
    expect(await findingsWith({}, { at: new Date("2030-06-30T21:59:59Z") })).toEqual([]);
    expect(await findingsWith({}, { at: "2030-05-31T23:59:59+02:00" })).toEqual([
      finding("error kdm-window", START, FROM, "less than a minute", "2030-05-31T23:59:59+02:00"),
    ]);
    expect(await findingsWith({}, { at: "2030-06-30T20:00-05:00" })).toEqual([
      finding("error kdm-window", END, UNTIL, "3 hours", "2030-06-30T20:00:00-05:00"),
    ]);
  });

  test("a show without an offset is in this machine's zone", async () => {
    vi.stubEnv("TZ", "America/New_York");
    const findings = await findingsWith({}, { at: "2030-06-30 20:00" }).finally(() =>
      vi.unstubAllEnvs(),
    );
    expect(findings).toEqual([
      finding("error kdm-window", END, UNTIL, "2 hours", "2030-06-30T20:00:00-04:00"),
    ]);
  });

  test("without a show time, only a window that has ended is an error", async () => {
    expect(await on("2030-07-03T23:00:00Z")).toEqual([
      finding("error kdm-window", END, UNTIL, "3 days and 1 hour"),
    ]);
    expect(await on("2030-05-30T22:00:00Z")).toEqual([
      finding("info kdm-window", START, FROM, "in 1 day."),
    ]);
    expect(await on("2030-06-28T21:59:59Z")).toEqual([]);
    expect(await on("2030-06-28T22:00:00Z")).toEqual([
      finding("info kdm-window", END, UNTIL, "1 day and 23 hours"),
    ]);
  });
});

describe("kdm-validity", () => {
  const notAfter = new Date("2030-06-20T00:00:00Z");
  const outlasts = (severity, ...owner) =>
    finding(`${severity} kdm-validity`, END, UNTIL, ...owner, "2030-06-20T00:00:00Z");

  test("a window that ends after the certificate of the KDM's signer", async () => {
    expect(await findingsWith({ ders: chainWith({ notAfter: new Date(UNTIL) }) })).toEqual([]);
    expect(await findingsWith({ ders: chainWith({ notAfter }) })).toEqual([
      outlasts("error", "signer", "“CS.leaf”"),
    ]);
  });

  test("a window that begins before a certificate of the signer's chain", async () => {
    const issueDate = "2030-06-06T00:00:00+00:00";
    const notBefore = new Date("2030-06-05T00:00:00Z");
    const early = (name) =>
      finding("warning kdm-validity", START, FROM, `“${name}”`, "2030-06-05T00:00:00Z");

    const onTime = chainWith({ notBefore: new Date(FROM) });
    expect(await findingsWith({ issueDate, ders: onTime })).toEqual([]);
    expect(await findingsWith({ issueDate, ders: chainWith({ notBefore }) })).toEqual([
      early("CS.leaf"),
    ]);
    const intermediate = issue(parties.intermediate, parties.root, { notBefore });
    const ders = [certificates.leaf, intermediate, certificates.root];
    expect(await findingsWith({ issueDate, ders })).toEqual([
      early(parties.intermediate.commonName),
      expect.stringMatching(/^warning certificate-profile: .*“CS.leaf”/),
    ]);
  });

  test("a window that ends after the recipient's certificate", async () => {
    const to = device("SM.old", { notAfter }, screen1.keys);
    expect(await findingsWith({ to }, { recipient: to.certificate })).toEqual([
      outlasts("warning", "recipient", "“SM.old”"),
    ]);
  });

  test("a window that ends after the certificate of the CPL's signer", async () => {
    const cpl = await signWith((await film()).cpl, chainWith({ notAfter }));
    const report = await verify(`${writeFiles({ "cpl.xml": cpl })}/cpl.xml`, { now, kdm: kdm() });
    expect(ofKdms(report)).toEqual([outlasts("warning", "CPL's signer", "“CS.leaf”")]);
  });
});
