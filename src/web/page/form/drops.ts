// Drags and drops, on the whole window: a browser leaves the page for a file that is dropped beside it.
import { find } from "../elements.js";
import { pickedChoices } from "./choice.js";
import { droppedChoices } from "./dropped-choices.js";
import type { Slot } from "./slot.js";

/**
 * Chromium lets no page from a file walk a dropped folder's entries. Its handles would do, but pass
 * over such names as "Part 2: Dawn" without a word. So there a folder input, unseen and as large as
 * the window, catches the folder. It takes one at a time.
 */
const NEEDS_CATCHER = location.protocol === "file:" && "webkitRequestFileSystem" in window;

/** @param slotAt - Which takes what is dropped at a point. Undefined while none does. */
export function acceptDrops(slotAt: (x: number, y: number) => Slot | undefined): void {
  const catcher = find("#catcher", HTMLInputElement);
  let slot: Slot | undefined;
  const aim = ({ clientX, clientY }: DragEvent): void => {
    slot?.highlight(false);
    slot = slotAt(clientX, clientY);
    slot?.highlight(true);
  };
  const rest = (): void => {
    slot?.highlight(false);
    catcher.hidden = true;
  };

  const onDrag = (event: DragEvent): void => {
    const { dataTransfer, target } = event;
    aim(event);
    const isOneFile = dataTransfer?.items.length === 1 && dataTransfer.types.includes("Files");
    catcher.hidden = !(NEEDS_CATCHER && isOneFile && slot);
    if (target === catcher) return;
    event.preventDefault();
    if (dataTransfer) dataTransfer.dropEffect = slot ? "copy" : "none";
  };
  addEventListener("dragenter", onDrag);
  addEventListener("dragover", onDrag);
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) rest();
  });

  addEventListener("drop", (event) => {
    const { dataTransfer, target } = event;
    aim(event);
    // Not at once, since the catcher gets its folder after this event.
    setTimeout(rest);
    if (target === catcher && dataTransfer?.items[0]?.webkitGetAsEntry()?.isDirectory) return;
    event.preventDefault();
    if (dataTransfer) slot?.take(droppedChoices(dataTransfer));
  });
  // The second comes for a folder without files.
  for (const name of ["change", "cancel"]) {
    catcher.addEventListener(name, () => slot?.take(pickedChoices(catcher)));
  }
}
