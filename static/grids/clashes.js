// Edits that met someone else's. Theirs stands, and the user's is kept until they choose.

import { button, byId, countCells, element } from "./dom.js";
import { describe, editText } from "./face.js";
import { keyOf } from "./store.js";

const MOST_LISTED = 20;

const quoted = (text) => (text ? `“${text}”` : "empty");

function inWords({ text, pinned, details }) {
  if (details) return quoted(Object.values(details).filter(Boolean).join(", "));
  if (text === undefined) return pinned ? "pinned" : "unpinned";
  return quoted(text);
}

export class Clashes extends EventTarget {
  #grid;
  // The user's edits that did not apply, by cell.
  #edits = new Map();

  constructor(grid) {
    super();
    this.#grid = grid;
    grid.saver.on("answered", (answer) => this.#take(answer));
    grid.store.watch(({ rows }) => rows.length && this.count && this.#draw());
  }

  get count() {
    return this.#edits.size;
  }

  #take({ edits, clashes = [], moves = [] }) {
    if (!clashes.length && !this.count) return;
    const clashed = new Set(clashes.map((address) => keyOf(...address)));
    const applied = new Set(moves.map(([row, column]) => keyOf(row, column)));
    for (const edit of edits) {
      const key = keyOf(edit.row, edit.column);
      if (clashed.has(key)) this.#edits.set(key, [...this.#stillWanted(key, edit), edit]);
      // Typing over a clash settles it.
      else if (applied.has(key) && edit.text !== undefined) this.#edits.delete(key);
    }
    this.#draw();
  }

  // A later edit replaces an earlier one of its kind.
  #stillWanted(key, later) {
    const kind = (edit) => ["text", "pinned", "details"].find((name) => name in edit);
    return (this.#edits.get(key) ?? []).filter((edit) => kind(edit) !== kind(later));
  }

  #place(key) {
    return this.#grid.store.place(...JSON.parse(key));
  }

  #settle(keys, useMine) {
    const { store, actions, cursor } = this.#grid;
    if (useMine) {
      // Based on what is shown as theirs, so a third edit in the meantime clashes again.
      const rebased = (key) =>
        this.#edits.get(key).map((edit) => ({ ...edit, ...store.target(this.#place(key)) }));
      if (!actions.send(keys.flatMap(rebased))) return;
    }
    for (const key of keys) this.#edits.delete(key);
    this.#draw();
    cursor.focus();
  }

  #choices(keys, theirs, mine) {
    const choice = (label, useMine) => button(label, () => this.#settle(keys, useMine));
    return element("span", "grid-actions", choice(theirs, false), choice(mine, true));
  }

  #item(key) {
    const { store } = this.#grid;
    const [place, edits] = [this.#place(key), this.#edits.get(key)];
    const cell = store.cell(place);
    const theirs = cell.marks || cell.details ? describe(cell, store.shape.legend) : editText(cell);
    const words = `: theirs is ${quoted(theirs)}, yours is ${edits.map(inWords).join(" and ")}.`;
    const sentence = element("span", "", element("strong", "", store.name(place)), words);
    return element("li", "", sentence, this.#choices([key], "Keep theirs", "Use mine"));
  }

  #draw() {
    for (const key of this.#edits.keys()) if (!this.#place(key)) this.#edits.delete(key);
    const keys = [...this.#edits.keys()];
    this.#grid.table.flag(
      "is-clashing",
      keys.map((key) => this.#place(key)),
    );
    const opening = `Someone else changed ${countCells(keys.length)} while you were editing.`;
    const all = keys.length > 1 && this.#choices(keys, "Keep all theirs", "Use all mine");
    const list = element("ul", "", ...keys.slice(0, MOST_LISTED).map((key) => this.#item(key)));
    const message = element(
      "div",
      "notice warning grid-message",
      element("p", "", opening),
      all,
      list,
    );
    byId("grid-clashes").replaceChildren(keys.length ? message : "");
    this.dispatchEvent(new Event("change"));
  }
}
