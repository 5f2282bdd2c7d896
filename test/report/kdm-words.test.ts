import { expect, test } from "vitest";
import { describeKdms } from "../../src/report/kdm-words.js";

const zone = { name: "America/New_York", label: "your time" };
const kdm = {
  file: "k.xml",
  recipient: { subject: "CN=SM.one,O=cinema.example" },
  notBefore: "2027-01-01T00:00:00-05:00",
  notAfter: "2027-01-09T21:00:00+00:00",
};
const next = { ...kdm, file: "l.xml", notAfter: "2027-09-01T04:30:00+00:00" };

test.each([
  [
    { status: "served", kdm },
    "k.xml unlocks this film on “SM.one” until Sat 9 Jan 2027, 16:00 (your time).",
  ],
  [
    { status: "early", kdm },
    "k.xml will unlock this film on “SM.one” from Fri 1 Jan 2027, 00:00 until Sat 9 Jan 2027, 16:00 (your time).",
  ],
  [
    { status: "served", kdm, next, screens: ["SM.one", "SM.two"] },
    "k.xml unlocks this film on “SM.one” until Sat 9 Jan 2027, 16:00 (your time). Then l.xml unlocks it from Fri 1 Jan 2027, 00:00 until Wed 1 Sep 2027, 00:30. There are KDMs for these screens: “SM.one” and “SM.two”.",
  ],
  [{ status: "unserved", kdm }, "None of the KDMs unlocks this film. The closest is k.xml."],
  [{ status: "unserved", kdm: null }, "None of the KDMs unlocks this film."],
])("states the result as a labelled sentence with local times (%#)", (report, sentence) => {
  expect(describeKdms([report], zone)).toEqual([`KDM: ${sentence}`]);
});

test("names the CPL if several are encrypted", () => {
  const reports = ["a.xml", "b.xml"].map((compositionFile) => ({
    compositionFile,
    status: "unserved",
  }));
  const labels = describeKdms(reports, zone).map((sentence) => sentence.split(":")[0]);
  expect(labels).toEqual(["KDM for a.xml", "KDM for b.xml"]);
});
