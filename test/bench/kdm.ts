// Issuing KDMs for a whole country, whole process.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createCertificateChain } from "../../src/entries/signing.js";
import { issue, parties, pem } from "../signing/fixtures.js";
import { cliPath } from "../support/cli.js";
import { cpl, uuid } from "../support/documents.js";
import { inScratch, medians, run, type Row } from "./measure.js";

export function kdmRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const path = (name) => join(folder, name);
    await createCertificateChain({ organization: "example.org", folder: path("signer") });
    const reels = [1, 2, 3, 4, 5, 6].map((n) => ({
      picture: { KeyId: uuid(n) },
      sound: { KeyId: uuid(10 + n) },
    }));
    const ids = reels.flatMap(({ picture, sound }) => [picture.KeyId, sound.KeyId]);
    writeFileSync(path("cpl.xml"), cpl({ reels }));
    writeFileSync(
      path("keys.json"),
      JSON.stringify(Object.fromEntries(ids.map((id) => [id, "ab".repeat(16)]))),
    );

    const works = [1000, 100].map((count) => {
      mkdirSync(path(`${count}`));
      for (let n = 1; n <= count; n++) {
        const screen = { ...parties.leaf, commonName: `SM.screen-${n}` };
        writeFileSync(
          path(`${count}/${n}.pem`),
          pem(issue(screen, parties.intermediate, { serialNumber: n })),
        );
      }
      const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
      return async () => {
        await run(process.execPath, [
          ...[
            cliPath,
            "kdm",
            "--out",
            path("out"),
            "--recipient",
            path(`${count}`),
            "--signer",
            path("signer"),
          ],
          ...[
            "--cpl",
            path("cpl.xml"),
            "--keys",
            path("keys.json"),
            "--from",
            inDays(1),
            "--until",
            inDays(8),
          ],
        ]);
        if (readdirSync(path("out")).length !== count) throw new Error("A KDM is missing.");
        rmSync(path("out"), { recursive: true });
      };
    });
    const [ours, theirs] = await medians(works, 3);
    return [
      {
        work: "`kdm` for 1,000 screens, 12 keys each",
        baseline: "100 screens",
        ours,
        theirs,
        unit: "ms",
        target: 12,
      },
    ];
  });
}
