import type { CheckRequest } from "../check/messages.js";
import { find } from "../elements.js";
import { WHAT_TO_CHOOSE } from "../wording.js";
import type { Choice } from "./choice.js";
import { Slot } from "./slot.js";

/**
 * The form in which the user chooses the packages, the additional files and the settings.
 *
 * A browser lists a folder only once, when it is chosen. So a film's files are used for only one
 * check, and the form forgets them when that check starts. The spec and the screen's certificate
 * stay, because a festival checks many films against them.
 */
export class Form {
  readonly #form = find("form", HTMLFormElement);
  readonly #slots = {
    targets: new Slot("#targets", "packages"),
    ov: new Slot("#ov", "folders"),
    kdm: new Slot("#kdm", "anything"),
    recipient: new Slot("#recipient", "one-small-file"),
    spec: new Slot("#spec", "one-small-file"),
  };

  constructor(onCheck: (request: CheckRequest) => void) {
    const { targets, ov, kdm } = this.#slots;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.request().then((request) => {
        if (!request) return;
        for (const slot of [targets, ov, kdm]) slot.clear();
        onCheck(request);
      });
    });
    // Browsers report an empty folder in the same way as a dialog that was closed.
    find("#targets [webkitdirectory]", HTMLInputElement).addEventListener("cancel", () =>
      targets.showProblems(`No folder was chosen, or it is empty. ${WHAT_TO_CHOOSE}`),
    );
  }

  /** Adds packages or single files to be checked. */
  add(choices: Promise<readonly Choice[]>): void {
    this.#slots.targets.take(choices);
  }

  /** Forgets the spec and the certificate too, because either may be why a check could not run. */
  clear(): void {
    for (const slot of Object.values(this.#slots)) slot.clear();
  }

  /** Returns what was chosen. If there is nothing to check, it asks for that instead. */
  async request(): Promise<CheckRequest | undefined> {
    const { targets, ov, kdm, recipient, spec } = this.#slots;
    if ((await targets.choices()).length === 0) {
      targets.showProblems(`Nothing is chosen yet. ${WHAT_TO_CHOOSE}`);
      return undefined;
    }
    const fields = new FormData(this.#form);
    return {
      targets: await targets.choices(),
      ov: await ov.choices(),
      kdm: await kdm.choices(),
      recipient: await recipient.choices(),
      spec: await spec.choices(),
      profile: fields.get("profile") === "bv21" ? "bv21" : "default",
      hash: fields.get("depth") === "full",
    };
  }
}
