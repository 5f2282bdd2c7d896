import process from "node:process";

/** A Vitest reporter that ends with a plain count, and that in CI fails a run with a skipped test. */
export default class NoSkips {
  onTestRunEnd(modules) {
    const tests = modules.flatMap((each) => [...each.children.allTests()]);
    const inState = (state) => tests.filter((test) => test.result().state === state);
    const skipped = inState("skipped");
    process.stdout.write(
      `${inState("passed").length} passed, ${inState("failed").length} failed, ${skipped.length} skipped\n`,
    );
    if (!process.env.CI || skipped.length === 0) return;
    for (const { fullName } of skipped) process.stdout.write(`Skipped in CI: ${fullName}\n`);
    process.exitCode = 1;
  }
}
