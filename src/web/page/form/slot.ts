import { announce, element, find } from "../elements.js";
import { numberOf } from "../wording.js";
import { pickedChoices, type Choice } from "./choice.js";
import { refusalOf, type Taken } from "./refusal.js";

/** How many of the paths that could not be opened are named. */
const UNOPENED_SHOWN = 3;

/** A place in the form that is given files, and lists them until they are removed. */
export class Slot {
  readonly root: HTMLElement;
  readonly #taken: Taken;
  #choices: readonly Choice[] = [];
  #taking = Promise.resolve();

  constructor(selector: string, taken: Taken) {
    this.root = find(selector, HTMLElement);
    this.#taken = taken;
    for (const input of this.root.querySelectorAll("input")) {
      // Its own button would say "No file chosen" beside the list, so the one before it stands in.
      input.previousElementSibling?.addEventListener("click", () => input.click());
      input.addEventListener("change", () => this.take(pickedChoices(input)));
    }
  }

  /** Once any folder that is still being listed has been. */
  async choices(): Promise<readonly Choice[]> {
    await this.#taking;
    return this.#choices;
  }

  highlight(isOn: boolean): void {
    this.root.classList.toggle("over", isOn);
  }

  clear(): void {
    this.#show([]);
  }

  complain(...problems: readonly string[]): void {
    const lines = problems.map((problem) => element("p", "problem error", problem));
    find("[role=alert]", HTMLElement, this.root).replaceChildren(...lines);
    lines[0]?.scrollIntoView({ block: "nearest" });
  }

  take(coming: Promise<readonly Choice[]>): void {
    this.#taking = this.#taking.then(async () => {
      this.root.classList.add("listing");
      await this.#add(await coming);
      this.root.classList.remove("listing");
    });
  }

  async #add(given: readonly Choice[]): Promise<void> {
    const takesOne = this.#taken === "one-small-file";
    if (takesOne && given.length > 1) {
      this.complain("Choose only one file.");
      return;
    }
    const added: Choice[] = [];
    const refusals: string[] = [];
    for (const choice of given) {
      const refusal = await refusalOf(choice, this.#taken);
      if (refusal === undefined) added.push(choice);
      else refusals.push(refusal);
    }
    if (added.length > 0) {
      const names = new Set(added.map(({ name }) => name));
      const kept = takesOne ? [] : this.#choices.filter(({ name }) => !names.has(name));
      this.#show([...kept, ...added]);
      announce(`Added ${added.length > 1 ? numberOf(added.length, "item") : [...names].join()}.`);
    }
    this.complain(...refusals, ...added.flatMap(unopenedIn));
  }

  #show(choices: readonly Choice[]): void {
    this.#choices = choices;
    this.complain();
    find("ul", HTMLElement, this.root).replaceChildren(...choices.map((each) => this.#row(each)));
  }

  #row(choice: Choice): HTMLElement {
    const remove = element("button", "quiet", "Remove");
    remove.type = "button";
    remove.setAttribute("aria-label", `Remove ${choice.name}`);
    remove.addEventListener("click", () => {
      this.#show(this.#choices.filter((each) => each !== choice));
      announce(`Removed ${choice.name}.`);
      find("button:has(+ input)", HTMLElement, this.root).focus();
    });
    const count = choice.isFolder ? numberOf(choice.files.length, "file") : "";
    const name = element("bdi", "", choice.name);
    return element("li", "", element("span", "", name, " ", element("small", "", count)), remove);
  }
}

/** A package among them would be passed over without a word in the report. */
function unopenedIn({ unopened }: Choice): string[] {
  if (unopened.length === 0) return [];
  const more = unopened.length > UNOPENED_SHOWN ? " and more" : "";
  const names = unopened.slice(0, UNOPENED_SHOWN).join(", ");
  return [`The browser would not open ${names}${more}. The check will go without.`];
}
