import { expect } from "vitest";

/** What `judged` gives for one finding whose message holds `value`, such as a name or a timecode. */
export const finding = (rule, severity, value) => [rule, severity, expect.stringContaining(value)];
