// Shows the selection, and keeps the keyboard's focus in the active cell.
//
// The focus is always on one text box, unseen until something is typed. Input methods, as for
// Japanese, start only in a text box, and every browser sends it copy and paste.

import { byId, element, sentences, setAttribute } from "./dom.js";
import { describe, editText } from "./face.js";
import { reveal } from "./layout.js";
import { shownCell } from "./shown.js";

export class Cursor {
  input = element("input", "grid-input");
  handle = element("i", "grid-handle");
  isEditing = false;
  #grid;
  #focused = false;

  constructor(grid) {
    this.#grid = grid;
    const { store, saver, selection, table } = grid;
    Object.assign(this.input, { autocomplete: "off", spellcheck: false, inputMode: "none" });
    this.input.setAttribute("autocapitalize", "off");
    this.handle.title = "Drag to fill";
    this.handle.setAttribute("aria-hidden", "true");

    selection.watch((place) => {
      this.#draw();
      if (place) reveal(table, place);
      if (!selection.isSingle) this.#announceRange();
    });
    store.watch(({ shape, rows, panels }) => {
      if (shape || rows.length || panels.notices) this.#draw();
    });
    saver.on("pending", () => this.refresh());
    this.input.addEventListener("focus", () => {
      this.#focused = true;
      this.refresh();
    });
    // Moving the box or rebuilding the table blurs it for a moment, which is not the user leaving.
    this.input.addEventListener("blur", () =>
      queueMicrotask(() => (this.#focused = document.activeElement === this.input)),
    );
    table.scroller.addEventListener("keyup", (event) => {
      if (event.key === "Tab" && event.target === this.input) reveal(table, selection.active);
    });
  }

  focus() {
    this.input.focus({ preventScroll: true });
  }

  // Brings the box's text and name, and the line under the grid, up to date with the active cell.
  refresh() {
    const { store, saver, selection, notices } = this.#grid;
    if (store.isEmpty) return;
    const place = selection.active;
    const cell = shownCell(store, saver, place);
    const said = describe(cell, store.shape.legend) || "empty";
    const words = sentences(`${store.name(place)}: ${said}`, ...notices.sentencesAt(place));
    this.input.setAttribute("aria-label", words);
    byId("grid-caption").textContent = this.#focused ? words : store.shape.hint;
    if (this.isEditing) return;
    this.input.readOnly = !selection.places().some((selected) => store.isEditable(selected));
    this.input.maxLength = store.shape.longest_text;
    this.input.value = editText(cell);
    if (this.#focused) this.input.setSelectionRange(0, this.input.value.length);
  }

  #draw() {
    const { store, selection, table } = this.#grid;
    if (store.isEmpty) return;
    const { bottom, right } = selection.range;
    table.flag("is-selected", selection.places(), (node, on) =>
      setAttribute(node, "aria-selected", on),
    );
    table.flag("is-active", [selection.active]);
    table.flag("is-current-row", [{ row: selection.active.row, column: -1 }]);

    const fillable = !store.shape.read_only && bottom < store.bodyRows && right < store.bodyColumns;
    if (fillable) table.cellNode({ row: bottom, column: right }).append(this.handle);
    else this.handle.remove();

    const home = table.cellNode(selection.active);
    const moves = this.input.parentNode !== home;
    if (moves) home.append(this.input);
    this.refresh();
    if (moves && this.#focused) this.focus();
  }

  #announceRange() {
    const { store, selection } = this.#grid;
    const [from, to] = [selection.active, selection.corner].map((place) => store.name(place));
    byId("grid-spoken").textContent = `Selected from ${from} to ${to}`;
  }
}
