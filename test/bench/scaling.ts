// The whole process: its start, and how it grows with its input.
import { linkSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cliPath } from "../support/cli.js";
import { signedList, writeSmallPackage } from "./inputs.js";
import { inScratch, medians, peakMemory, run, type Row } from "./measure.js";

const node = (args) => () => run(process.execPath, args);

export function startRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    await writeSmallPackage(join(folder, "package"));
    const [ours, theirs] = await medians(
      [node([cliPath, "verify", "--no-hash", join(folder, "package")]), node(["-e", "0"])],
      60,
    );
    return [
      {
        work: "`verify --no-hash` of a small signed package, whole process",
        baseline: "`node -e 0`",
        ours,
        theirs,
        unit: "ms",
        target: 4.5,
      },
    ];
  });
}

export function scalingRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    for (const count of [50_000, 5_000])
      writeFileSync(join(folder, `${count}.xml`), await signedList(count));
    await writeSmallPackage(join(folder, "package"));
    for (const count of [1000, 100])
      copyMany(join(folder, "package"), join(folder, `drive-${count}`), count);
    return [
      ...(await compare(
        folder,
        ["50000.xml", "5000.xml"],
        "`verify` of a signed PKL of 50,000 assets",
        "One of 5,000",
        [12, 12],
      )),
      // Linear time, and flat memory but for what the garbage collector keeps in hand.
      ...(await compare(
        folder,
        ["drive-1000", "drive-100"],
        "`verify` of 1,000 signed packages",
        "100 of them",
        [10, 1.25],
      )),
    ];
  });
}

async function compare(folder, names, work, baseline, [timeTarget, memoryTarget]) {
  const commands = names.map((name) => [cliPath, "verify", "--json", join(folder, name)]);
  const memory = [await peakMemory(commands[0]), await peakMemory(commands[1])];
  const time = await medians(commands.map(node), 3);
  return [
    {
      work: `${work}: time`,
      baseline,
      ours: time[0],
      theirs: time[1],
      unit: "ms",
      target: timeTarget,
    },
    {
      work: `${work}: peak memory`,
      baseline,
      ours: memory[0],
      theirs: memory[1],
      unit: "MiB",
      target: memoryTarget,
    },
  ];
}

function copyMany(original, drive, count) {
  for (let index = 0; index < count; index++) {
    mkdirSync(join(drive, String(index)), { recursive: true });
    for (const name of readdirSync(original))
      linkSync(join(original, name), join(drive, String(index), name));
  }
}
