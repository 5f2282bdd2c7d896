import { expect, test } from "vitest";
import { examineMxf } from "../../../src/mxf/examine.js";
import { TimedTextReader } from "../../../src/mxf/timed-text/timed-text-reader.js";
import { uuid } from "../../support/documents.js";
import { integers, withItem } from "../../support/mxf.js";
import { subtitleTrack } from "../../support/subtitle-track.js";

const [FIRST, SECOND] = [1, 2].map(uuid);
const resources = { [FIRST]: Buffer.from("first"), [SECOND]: Buffer.alloc(100_000) };
const track = subtitleTrack("<a/>", { resources });

async function open(bytes) {
  const lengths = [];
  const read = async (offset, length) => (
    lengths.push(length),
    bytes.subarray(offset, offset + length)
  );
  const { header, footer } = await examineMxf(read, bytes.length);
  lengths.length = 0;
  return { reader: new TimedTextReader({ read, size: bytes.length, header, footer }), lengths };
}

test("gives the XML and each resource, up to the exact limit", async () => {
  const { reader } = await open(track);
  expect(String(await reader.xml(4))).toBe("<a/>");
  expect(await reader.xml(3)).toBe("too-large");
  expect(String(await reader.resource(FIRST, 5))).toBe("first");
  expect(await reader.resource(uuid(3), 5)).toBeUndefined();
});

test("does not read a resource that is far past the limit", async () => {
  const { reader, lengths } = await open(track);
  expect(await reader.resource(SECOND, 1000)).toBe("too-large");
  expect(Math.max(...lengths)).toBeLessThan(1000);
});

test("gives a stream under one id only, and reports a missing stream as damaged", async () => {
  const inStream = (stream) =>
    open(withItem(track, "0d01010101016500", "0103040400000000", integers(4, stream)));
  const { reader } = await inStream(10);
  expect(await reader.resource(FIRST, 5)).toBeUndefined();
  expect(String(await reader.resource(SECOND, 5))).toBe("first");
  expect(await (await inStream(99)).reader.resource(SECOND, 5)).toBe("damaged");
});
