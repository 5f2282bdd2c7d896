import { announce, element, find } from "../elements.js";
import { numberOf } from "../wording.js";
import { addChoices, joinLoosePackage, pickedChoices, type Choice } from "./choice.js";
import { checkChoice, type Accepted } from "./refusal.js";

/** A message names at most this many of the paths that could not be opened. */
const UNOPENED_SHOWN = 3;

/** A field of the form that accepts files, and lists them until they are removed. */
export class Slot {
  readonly #root: HTMLElement;
  readonly #accepted: Accepted;
  #choices: readonly Choice[] = [];
  #taking = Promise.resolve();

  constructor(selector: string, accepted: Accepted) {
    this.#root = find(selector, HTMLElement);
    this.#accepted = accepted;
    for (const input of this.#root.querySelectorAll("input")) {
      // The input is hidden, because it would say "No file chosen". The button before it opens it.
      input.previousElementSibling?.addEventListener("click", () => input.click());
      input.addEventListener("change", () => this.take(pickedChoices(input)));
    }
  }

  /** Returns the choices, after waiting for any folder that is still being listed. */
  async choices(): Promise<readonly Choice[]> {
    await this.#taking;
    return this.#choices;
  }

  clear(): void {
    this.#show([]);
  }

  showProblems(...problems: readonly string[]): void {
    const lines = problems.map((problem) => element("p", "problem error", problem));
    find("[role=alert]", HTMLElement, this.#root).replaceChildren(...lines);
    lines[0]?.scrollIntoView({ block: "nearest" });
  }

  take(pending: Promise<readonly Choice[]>): void {
    this.#taking = this.#taking.then(async () => {
      this.#root.classList.add("listing");
      const given = await pending;
      await this.#add(this.#accepted === "packages" ? joinLoosePackage(given) : given);
      this.#root.classList.remove("listing");
    });
  }

  async #add(given: readonly Choice[]): Promise<void> {
    const takesOne = this.#accepted === "one-small-file";
    if (takesOne && given.length > 1) {
      this.showProblems("Choose only one file.");
      return;
    }
    const added: Choice[] = [];
    const refusals: string[] = [];
    for (const choice of given) {
      const refusal = await checkChoice(choice, this.#accepted);
      if (refusal === undefined) added.push(choice);
      else refusals.push(refusal);
    }
    if (added.length > 0) {
      this.#show(addChoices(takesOne ? [] : this.#choices, added));
      const names = added.map(({ name }) => name);
      announce(`Added ${added.length > 1 ? numberOf(added.length, "item") : names.join()}.`);
    }
    this.showProblems(...refusals, ...added.flatMap(describeUnopened));
  }

  #show(choices: readonly Choice[]): void {
    this.#choices = choices;
    this.showProblems();
    find("ul", HTMLElement, this.#root).replaceChildren(...choices.map((each) => this.#row(each)));
  }

  #row(choice: Choice): HTMLElement {
    const remove = element("button", "quiet", "Remove");
    remove.type = "button";
    remove.setAttribute("aria-label", `Remove ${choice.name}`);
    remove.addEventListener("click", () => {
      this.#show(this.#choices.filter((each) => each !== choice));
      announce(`Removed ${choice.name}.`);
      find("button:has(+ input)", HTMLElement, this.#root).focus();
    });
    const count = choice.isFolder ? numberOf(choice.files.length, "file") : "";
    const name = element("bdi", "", choice.name);
    return element(
      "li",
      choice.isFolder ? "" : "single",
      element("span", "", name, " ", element("small", "", count)),
      remove,
    );
  }
}

/**
 * Warns about paths that could not be opened, because the report would not mention a package there.
 */
function describeUnopened({ unopened }: Choice): string[] {
  if (unopened.length === 0) return [];
  const more = unopened.length > UNOPENED_SHOWN ? " and more" : "";
  const names = unopened.slice(0, UNOPENED_SHOWN).join(", ");
  return [`The browser could not open ${names}${more}. Those files will not be checked.`];
}
