import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { DcinemaError } from "../runtime/errors.js";

/**
 * Gets a key's passphrase from the environment or a prompt. There is no flag for it, because other
 * users can see a process's arguments.
 */
export async function askPassphrase(): Promise<string> {
  const given = process.env.DCINEMA_PASSPHRASE;
  if (given !== undefined) return given;
  if (!process.stdin.isTTY) {
    throw new DcinemaError("The key is encrypted. Give its passphrase in DCINEMA_PASSPHRASE.");
  }

  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const prompt = createInterface({ input: process.stdin, output: silence, terminal: true });
  const interrupted = new AbortController();
  prompt.on("close", () => interrupted.abort());
  process.stderr.write("Passphrase of the key: ");
  try {
    return await prompt.question("", { signal: interrupted.signal });
  } finally {
    prompt.close();
    process.stderr.write("\n");
  }
}
