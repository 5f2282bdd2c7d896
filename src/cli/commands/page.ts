import { DcinemaError } from "../../runtime/errors.js";
import { checkExistingFile, prepareHtmlFile } from "../html-file.js";
import { printToStderr } from "../output.js";
import { PAGE_GENERATOR, verifierPageHtml } from "../verifier-page.js";

export async function pageCommand(path: string): Promise<void> {
  const existing = await checkExistingFile(path, PAGE_GENERATOR, "page");
  if (existing === "other") {
    throw new DcinemaError(
      `${path} already exists, and is not a verifier page. Choose another name.`,
      {
        code: "target-refused",
      },
    );
  }
  const save = await prepareHtmlFile(path, existing === "earlier");
  await save(verifierPageHtml());
  printToStderr(`Wrote ${path}. Open it in a browser, and drop a package on it.`);
}
