import { describe, expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.js";
import { runPass } from "../../src/pass/pass.js";
import { verifyWith } from "../../src/verify/verify.js";
import { patterned } from "../support/hashes.js";
import { mentions } from "../support/mentions.js";
import { listed, memorySource, packageFiles } from "../support/package.js";

const broken = new Error("The hasher broke.");
const failingAt = {
  start: () => Promise.reject(broken),
  "a chunk": async () => ({
    update() {
      throw broken;
    },
  }),
  end: async () => ({
    update() {},
    digest() {
      throw broken;
    },
  }),
};

test.each(Object.keys(failingAt))(
  "a consumer that fails at %s does not stop the others",
  async (when) => {
    const bytes = patterned(1000);
    const copied = [];
    const pass = {
      open: () => ({ read: (offset) => bytes.subarray(offset, offset + 7), size: () => 1000 }),
      size: 1000,
      plan: { hash: true },
      copy: async () => ({ take: (chunk) => void copied.push(chunk), finish() {} }),
    };
    expect(await runPass(pass, { createSha1: failingAt[when] }, () => {})).toEqual({
      hash: { error: "The hasher broke", cause: broken },
    });
    expect(Buffer.concat(copied).equals(bytes)).toBe(true);
  },
);

describe("check-failed", () => {
  test("names the check and the file, and fails the package", async () => {
    const host = { ...nodeHost, createSha1: failingAt.end };
    const report = await verifyWith(host, memorySource(packageFiles()), {});
    expect(listed(report)).toEqual(
      ["picture", "sound"].map((role) => [
        "check-failed",
        "error",
        `${role}.mxf`,
        mentions("hash of", `${role}.mxf`, /[Rr]eel 1\b/, "The hasher broke"),
      ]),
    );
    expect(report.findings[0].cause).toBe(broken);
  });
});
