// Typing into the active cell. What is typed goes into every selected cell.

import { editText } from "./face.js";

export class Editor {
  // Opened on purpose, by Enter or F2: the arrows then move the caret and no code is instant.
  isDeliberate = false;
  // The cell that has just taken a code without Enter, until the next key or move.
  justEntered = null;
  #grid;
  #original = "";

  constructor(grid) {
    this.#grid = grid;
    const { cursor } = grid;
    const { input } = cursor;
    grid.selection.watch(() => (this.justEntered = null));
    input.addEventListener("compositionstart", () => this.#begin());
    input.addEventListener("compositionend", () => this.#commitIfComplete());
    input.addEventListener("beforeinput", (event) => {
      if (cursor.isEditing) return;
      // The box's own undo, from a menu, would bring back another cell's text.
      if (!event.inputType.startsWith("insert") || !this.#begin()) event.preventDefault();
    });
    input.addEventListener("input", (event) => {
      if (!event.isComposing) this.#commitIfComplete();
    });
    // Looked at afterwards, since a rebuilt table blurs the box and then gives it the focus back.
    input.addEventListener("blur", () =>
      queueMicrotask(() => document.activeElement !== input && this.commit()),
    );
  }

  get isDirty() {
    const { cursor } = this.#grid;
    return cursor.isEditing && (!this.isDeliberate || cursor.input.value !== this.#original);
  }

  open({ selectText = false } = {}) {
    if (!this.#begin()) return;
    const { cursor } = this.#grid;
    const { input } = cursor;
    this.isDeliberate = true;
    // A phone shows its keyboard only when the focus arrives anew.
    input.inputMode = "text";
    input.blur();
    cursor.focus();
    input.setSelectionRange(selectText ? 0 : input.value.length, input.value.length);
  }

  commit(text = this.#grid.cursor.input.value.trim()) {
    const { cursor, saver, selection, actions } = this.#grid;
    if (!cursor.isEditing) return;
    const changes = this.isDirty || !selection.isSingle;
    const edits = changes ? saver.drafts.map((target) => ({ ...target, text })) : [];
    this.cancel();
    actions.send(edits);
  }

  cancel() {
    this.#grid.saver.drafts = [];
    this.#grid.cursor.input.inputMode = "none";
    this.#show(false);
    this.#grid.cursor.refresh();
  }

  #begin() {
    const { store, saver, selection, cursor, actions } = this.#grid;
    if (cursor.isEditing) return true;
    // The versions are taken now: what someone else saves while this is typed is a clash.
    saver.drafts = actions.editable().map((place) => store.target(place));
    if (!saver.drafts.length) return false;
    this.#original = editText(actions.cell(selection.active));
    this.isDeliberate = false;
    this.#show(true);
    return true;
  }

  #show(isEditing) {
    const { cursor, store, selection } = this.#grid;
    cursor.isEditing = isEditing;
    cursor.input.classList.toggle("is-editing", isEditing);
    // The box is wider than a day, so in the last columns it grows leftwards.
    const fromEnd = store.bodyColumns - selection.active.column;
    cursor.input.classList.toggle("is-leftward", fromEnd <= 3 && selection.active.column > 2);
  }

  #commitIfComplete() {
    const { store, selection, cursor } = this.#grid;
    if (!cursor.isEditing || this.isDeliberate || !store.shape.instant) return;
    const entry = store.completeEntry(cursor.input.value);
    if (!entry) return;
    const entered = selection.active;
    this.commit(entry.text);
    if (selection.isSingle && entered.column < store.bodyColumns - 1) selection.move(0, 1);
    this.justEntered = entered;
  }
}
