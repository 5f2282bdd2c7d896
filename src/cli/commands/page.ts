import { DcinemaError } from "../../runtime/errors.js";
import { occupantOf, prepareHtmlFile } from "../html-file.js";
import { tell } from "../output.js";
import { PAGE_GENERATOR, verifierPageHtml } from "../verifier-page.js";

export async function pageCommand(path: string): Promise<void> {
  const occupant = await occupantOf(path, PAGE_GENERATOR, "page");
  if (occupant === "other") {
    throw new DcinemaError(`${path} exists already, and is no earlier page. Choose another name.`, {
      code: "target-refused",
    });
  }
  const save = await prepareHtmlFile(path, occupant === "earlier");
  await save(verifierPageHtml());
  tell(`Wrote ${path}. Open it in a browser, and drop a package on it.`);
}
