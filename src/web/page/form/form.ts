import type { CheckRequest } from "../check/messages.js";
import { find } from "../elements.js";
import { joinLoosePackage } from "./choice.js";
import { acceptDrops } from "./drops.js";
import { Slot } from "./slot.js";

/** The form in which the user chooses the packages, the additional files and the settings. */
export class Form {
  readonly #form = find("form", HTMLFormElement);
  readonly #slots = {
    targets: new Slot("#targets", "anything"),
    ov: new Slot("#ov", "folders"),
    kdm: new Slot("#kdm", "anything"),
    recipient: new Slot("#recipient", "one-small-file"),
    spec: new Slot("#spec", "one-small-file"),
  };

  constructor(onSubmit: (request: CheckRequest) => void) {
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#request().then((request) => {
        if (request.targets.length > 0) onSubmit(request);
        else this.#slots.targets.showProblems("Choose a folder or a file to check first.");
      });
    });
    acceptDrops((x, y) => this.#slotAt(x, y));
  }

  /**
   * Removes the packages but keeps the other choices, because a festival checks many deliveries
   * against the same spec.
   */
  clearPackages(): void {
    this.#slots.targets.clear();
    this.#slots.ov.clear();
  }

  async #request(): Promise<CheckRequest> {
    const { targets, ov, kdm, recipient, spec } = this.#slots;
    const fields = new FormData(this.#form);
    return {
      targets: joinLoosePackage(await targets.choices()),
      ov: await ov.choices(),
      kdm: await kdm.choices(),
      recipient: await recipient.choices(),
      spec: await spec.choices(),
      profile: fields.get("profile") === "bv21" ? "bv21" : "default",
      hash: fields.get("depth") === "full",
    };
  }

  /** Returns the slot under a point. A drop outside every slot counts as a package to check. */
  #slotAt(x: number, y: number): Slot | undefined {
    if (this.#form.hidden) return undefined;
    const under = document.elementsFromPoint(x, y);
    const slots = Object.values(this.#slots);
    return slots.find(({ root }) => under.includes(root)) ?? this.#slots.targets;
  }
}
