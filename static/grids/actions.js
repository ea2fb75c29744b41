// What the keys, the palette and the clipboard do to cells.

import { countCells } from "./dom.js";
import { editText, hasMark } from "./face.js";
import { placesIn } from "./selection.js";
import { shownCell } from "./shown.js";

const wrap = (value, length) => ((value % length) + length) % length;

export class Actions {
  #grid;

  constructor(grid) {
    this.#grid = grid;
  }

  cell(place) {
    return shownCell(this.#grid.store, this.#grid.saver, place);
  }

  // Those of the places that can be edited. If none can, the user is told.
  editable(places = this.#grid.selection.places()) {
    const { store, messages } = this.#grid;
    const editable = places.filter((place) => store.isEditable(place));
    if (!editable.length) {
      const what = places.length === 1 ? store.name(places[0]) : "These cells";
      messages.report(
        store.shape.read_only ? "This grid is read-only." : `${what} cannot be edited.`,
      );
    }
    return editable;
  }

  // Returns whether the edits went into the queue.
  send(edits) {
    const { store, saver, messages } = this.#grid;
    if (!edits.length) return false;
    const { most_edits: most, longest_text: longest } = store.shape;
    const long = edits.find((edit) => edit.text?.length > longest);
    if (edits.length > most) {
      messages.problem(`At most ${countCells(most)} can change at once. Nothing was changed.`);
    } else if (long) {
      const name = store.name(store.place(long.row, long.column));
      messages.problem(`${name}: the text is too long. Nothing was changed.`);
    } else {
      messages.noteEdit();
      saver.edit(edits);
      return true;
    }
    return false;
  }

  setText(text) {
    this.#change(this.editable(), () => ({ text }));
  }

  // Pins the selection, unless all of it is pinned already.
  togglePin() {
    if (!this.#grid.store.shape.pinnable) return;
    const places = this.editable();
    const pinned = !this.arePinned(places);
    this.#change(places, () => ({ pinned }));
  }

  arePinned(places) {
    return places.length > 0 && places.every((place) => hasMark(this.cell(place), "pinned"));
  }

  texts({ top, bottom, left, right }) {
    const line = (row) => placesIn({ top: row, bottom: row, left, right });
    const rows = Array.from({ length: bottom - top + 1 }, (_, index) => line(top + index));
    return rows.map((places) => places.map((place) => editText(this.cell(place))));
  }

  // Repeats a block of texts over the places, in step with the block's own top left corner.
  tile(block, { top, left }, places) {
    const editable = this.editable(places);
    const sent = this.#change(editable, ({ row, column }) => {
      const line = block[wrap(row - top, block.length)];
      return { text: line[wrap(column - left, line.length)].trim() };
    });
    const skipped = places.length - editable.length;
    if (sent && skipped)
      this.#grid.messages.report(`Left out ${countCells(skipped)} that cannot be edited.`);
  }

  // Sets down a block that runs past the last row, in a grid whose rows are numbered.
  extend(block, { top, left }) {
    const { store } = this.#grid;
    const first = Number(store.rows[top].key);
    const target = (down, column) =>
      top + down < store.bodyRows
        ? store.target({ row: top + down, column })
        : { row: `${first + down}`, column: store.shape.columns[column].key, version: "" };
    this.send(
      block.flatMap((line, down) =>
        line.map((text, across) => ({ ...target(down, left + across), text: text.trim() })),
      ),
    );
  }

  // Repeats the source over a range that holds it.
  fill(source, range) {
    const outside = ({ row, column }) =>
      row < source.top || row > source.bottom || column < source.left || column > source.right;
    const places = placesIn(range).filter(outside);
    if (places.length) this.tile(this.texts(source), source, places);
  }

  step(direction) {
    const { store, saver } = this.#grid;
    if (!store.shape.read_only && (saver.busy || store.steps[direction])) saver.step(direction);
  }

  #change(places, change) {
    return this.send(
      places.map((place) => ({ ...this.#grid.store.target(place), ...change(place) })),
    );
  }
}
