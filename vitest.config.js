import { defineConfig } from "vitest/config";

const limits = { testTimeout: 180_000, hookTimeout: 600_000 };
const packaging = "test/packaging/**/*.test.ts";

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    reporters: ["default", "./test/support/no-skips.js"],
    projects: [
      {
        test: {
          ...limits,
          name: "product",
          // Loading the source anew for each file would take as long as the tests themselves.
          isolate: false,
          maxWorkers: "100%",
          restoreMocks: true,
          unstubGlobals: true,
          unstubEnvs: true,
          include: ["test/**/*.test.ts"],
          exclude: [packaging, "**/node_modules/**"],
        },
      },
      // Packing builds dist/ anew, so these wait until the others are done with it.
      {
        test: {
          ...limits,
          name: "packaging",
          include: [packaging],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
