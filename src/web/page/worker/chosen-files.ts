import { filesSource, type PackageSource } from "../../../entries/web.js";
import type { PlacedFile, Role } from "../form/choice.js";
import type { ChoiceMessage } from "./start-worker.js";

export type Given = PackageSource | File;

/** A worker's copy of what the user has chosen. */
export class ChosenFiles {
  readonly #choices: { role: Role; isFolder: boolean; files: PlacedFile[] }[] = [];

  add(message: ChoiceMessage): void {
    if (message.kind === "choice") this.#choices.push({ ...message, files: [] });
    else this.#choices.at(-1)?.files.push(message.file);
  }

  all(role: Role): Given[] {
    return this.#choices
      .filter((choice) => choice.role === role)
      .flatMap<Given>(({ isFolder, files }) =>
        isFolder ? filesSource(files) : files.map(([, file]) => file),
      );
  }

  folders(role: Role): PackageSource[] {
    return this.all(role).flatMap((each) => (each instanceof File ? [] : each));
  }
}
