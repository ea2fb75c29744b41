// The page header's part: whether all is saved, Undo and Redo.

import { byId } from "./dom.js";

export function showControls({ store, saver, clashes, actions, cursor }) {
  const holder = byId("grid-controls");
  if (!holder) return;

  function draw() {
    const unsaved = (saver.busy && saver.failure) || clashes.count;
    const state = unsaved ? "Not saved" : saver.busy ? "Saving" : "Saved";
    const label = byId("grid-state");
    if (label.textContent !== state) label.textContent = state;
    label.classList.toggle("is-unsaved", Boolean(unsaved));
    holder.hidden = store.shape.read_only;
    for (const [direction, word] of [
      ["undo", "Undo"],
      ["redo", "Redo"],
    ]) {
      const step = store.steps[direction];
      byId(`grid-${direction}`).disabled = !step && !(direction === "undo" && saver.busy);
      byId(`grid-${direction}`).title = step ? `${word}: ${step.summary}` : "";
    }
  }

  for (const direction of ["undo", "redo"]) {
    byId(`grid-${direction}`).addEventListener("click", () => {
      // The button may be about to be disabled, and the focus would then be lost.
      cursor.focus();
      actions.step(direction);
    });
  }
  store.watch(draw);
  saver.on("state", draw);
  clashes.addEventListener("change", draw);
}
