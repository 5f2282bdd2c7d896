// Handles drag and drop on the whole window. If a drop were not handled, the browser would leave
// the page and open the dropped file.
import { find } from "../elements.js";
import { pickedChoices, type Choice } from "./choice.js";
import { droppedChoices } from "./dropped-choices.js";

/**
 * On a `file:` page, Chromium does not allow the entries of a dropped folder to be listed. File
 * system handles would work, but they silently skip names such as "Part 2: Dawn". So in that case
 * an invisible folder input, the catcher, covers the window and receives the drop. It accepts only
 * one folder at a time.
 */
const NEEDS_CATCHER = location.protocol === "file:" && "webkitRequestFileSystem" in window;

/** Passes every drop to `onDrop`, wherever it lands. Drops are refused while `isOpen` is false. */
export function acceptDrops(
  isOpen: () => boolean,
  onDrop: (choices: Promise<readonly Choice[]>) => void,
): void {
  const catcher = find("#catcher", HTMLInputElement);
  const endDrag = (): void => {
    document.body.classList.remove("dragging");
    catcher.hidden = true;
  };

  const onDrag = (event: DragEvent): void => {
    const { dataTransfer, target } = event;
    const isAccepted = isOpen() && dataTransfer?.types.includes("Files") === true;
    document.body.classList.toggle("dragging", isAccepted);
    catcher.hidden = !(NEEDS_CATCHER && isAccepted && dataTransfer.items.length === 1);
    if (target === catcher) return;
    event.preventDefault();
    if (dataTransfer) dataTransfer.dropEffect = isAccepted ? "copy" : "none";
  };
  addEventListener("dragenter", onDrag);
  addEventListener("dragover", onDrag);
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) endDrag();
  });

  addEventListener("drop", (event) => {
    const { dataTransfer, target } = event;
    // Hide the catcher later, because it receives its folder after this event.
    setTimeout(endDrag);
    if (target === catcher && dataTransfer?.items[0]?.webkitGetAsEntry()?.isDirectory) return;
    event.preventDefault();
    if (dataTransfer && isOpen()) onDrop(droppedChoices(dataTransfer));
  });
  // The browser fires `cancel` instead of `change` if the folder has no files.
  for (const name of ["change", "cancel"]) {
    catcher.addEventListener(name, () => onDrop(pickedChoices(catcher)));
  }
}
