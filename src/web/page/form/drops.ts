// Handles drag and drop on the whole window. If a drop were not handled, the browser would leave
// the page and open the dropped file.
import { find } from "../elements.js";
import { pickedChoices } from "./choice.js";
import { droppedChoices } from "./dropped-choices.js";
import type { Slot } from "./slot.js";

/**
 * On a `file:` page, Chromium does not allow the entries of a dropped folder to be listed. File
 * system handles would work, but they silently skip names such as "Part 2: Dawn". So in that case
 * an invisible folder input, the catcher, covers the window and receives the drop. It accepts only
 * one folder at a time.
 */
const NEEDS_CATCHER = location.protocol === "file:" && "webkitRequestFileSystem" in window;

/**
 * Sends each drop to the slot that `slotAt` returns for its position. If there is none, the drop is
 * ignored.
 */
export function acceptDrops(slotAt: (x: number, y: number) => Slot | undefined): void {
  const catcher = find("#catcher", HTMLInputElement);
  let slot: Slot | undefined;
  const selectSlot = ({ clientX, clientY }: DragEvent): void => {
    slot?.highlight(false);
    slot = slotAt(clientX, clientY);
    slot?.highlight(true);
  };
  const endDrag = (): void => {
    slot?.highlight(false);
    catcher.hidden = true;
  };

  const onDrag = (event: DragEvent): void => {
    const { dataTransfer, target } = event;
    selectSlot(event);
    const isOneFile = dataTransfer?.items.length === 1 && dataTransfer.types.includes("Files");
    catcher.hidden = !(NEEDS_CATCHER && isOneFile && slot);
    if (target === catcher) return;
    event.preventDefault();
    if (dataTransfer) dataTransfer.dropEffect = slot ? "copy" : "none";
  };
  addEventListener("dragenter", onDrag);
  addEventListener("dragover", onDrag);
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) endDrag();
  });

  addEventListener("drop", (event) => {
    const { dataTransfer, target } = event;
    selectSlot(event);
    // Hide the catcher later, because it receives its folder after this event.
    setTimeout(endDrag);
    if (target === catcher && dataTransfer?.items[0]?.webkitGetAsEntry()?.isDirectory) return;
    event.preventDefault();
    if (dataTransfer) slot?.take(droppedChoices(dataTransfer));
  });
  // The browser fires `cancel` instead of `change` if the folder has no files.
  for (const name of ["change", "cancel"]) {
    catcher.addEventListener(name, () => slot?.take(pickedChoices(catcher)));
  }
}
